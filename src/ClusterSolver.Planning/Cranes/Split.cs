using System.Text.Json.Serialization;

namespace ClusterSolver.Planning.Cranes;

/// <summary>
/// Each crane's start and end points: crane k works [First[k], First[k+1]) of a pattern's first line, then the same of its second.
/// </summary>
internal sealed record Split(CranePattern Pattern, int[] First, int[] Second)
{
    public int Cranes => First.Length - 1;

    /// <summary>A free split brings its own first line, and has no second.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int[]? Line { get; init; }

    /// <summary>A free split also says in which order its tasks get the rail.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int[]? Order { get; init; }

    public static Split Free(int[] order, int[] craneOf, int cranes) =>
        new(CranePattern.Free, [.. Enumerable.Range(0, cranes + 1).Select(crane => craneOf.Count(other => other < crane))], [])
        {
            Line = [.. order.OrderBy(task => craneOf[task])],
            Order = order,
        };

    public Split Copy() => new(Pattern, [.. First], [.. Second]) { Line = Line?[..], Order = Order?[..] };

    public bool SameAs(Split other) =>
        Pattern == other.Pattern && First.AsSpan().SequenceEqual(other.First) && Second.AsSpan().SequenceEqual(other.Second)
        && Line.AsSpan().SequenceEqual(other.Line) && Order.AsSpan().SequenceEqual(other.Order);
}
