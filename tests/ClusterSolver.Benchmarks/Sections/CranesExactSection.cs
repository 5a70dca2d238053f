using ClusterSolver.Exact;

namespace ClusterSolver.Benchmarks.Sections;

/// <summary>
/// The free crane search against CP-SAT with ten times the time and all cores, on each set's first, middle and last instance.
/// </summary>
internal static class CranesExactSection
{
    private static readonly ExactLimit Limit = new() { Seconds = 10, Workers = 8 };

    public static void Print(Request request)
    {
        Table.Start(
            "Against CP-SAT",
            "set", "we reach the target", "mean excess", "CP-SAT reaches it", "proves its own", "finds none", "mean excess");
        var all = new List<Pair>();
        foreach (var set in CraneBenchmark.Read(request).GroupBy(instance => instance.Set, (_, instances) => instances.ToArray()))
        {
            Pair[] sample = [Compare(set[0]), Compare(set[set.Length / 2]), Compare(set[^1])];
            all.AddRange(sample);
            Row(set[0].Set, sample);
        }

        Row("all", all);
        Table.End($"We are better on {all.Count(pair => !(pair.Theirs <= pair.Ours))}, "
            + $"and CP-SAT on {all.Count(pair => pair.Theirs < pair.Ours)}.");
    }

    private static Pair Compare(CraneBenchmark instance)
    {
        var ours = instance.Excess(instance.Solve().Makespan);
        var (status, makespan) = new ExactTasks(instance.Json).Solve(Limit);
        return new Pair(ours, makespan is { } found ? instance.Excess(found) : null, status == ExactStatus.Optimal);
    }

    private static void Row(string set, IReadOnlyList<Pair> pairs) => Table.Row(
        set, $"{pairs.Count(pair => pair.Ours <= 0)} of {pairs.Count}", Table.Percent(pairs.Average(pair => Math.Max(0, pair.Ours))),
        $"{pairs.Count(pair => pair.Theirs <= 0)}", $"{pairs.Count(pair => pair.IsProved)}", $"{pairs.Count(pair => pair.Theirs is null)}",
        Table.Percent(pairs.Average(pair => pair.Theirs < 0 ? 0 : pair.Theirs)));

    private sealed record Pair(double Ours, double? Theirs, bool IsProved);
}
