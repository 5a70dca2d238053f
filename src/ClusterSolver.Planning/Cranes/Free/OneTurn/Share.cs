namespace ClusterSolver.Planning.Cranes.Free.OneTurn;

/// <summary>The part of a remainder that one crane is trying out. Its arrays are by bay, and hold from <see cref="First"/> on.</summary>
internal sealed class Share(Track track, Remainder from)
{
    public Remainder From { get; set; } = from;

    public int Crane { get; set; }

    public Passes Passes { get; set; }

    /// <summary>The work at which to give up.</summary>
    public long Until { get; set; }

    public int First { get; set; }

    /// <summary>The last bay in which it leaves work, or -1.</summary>
    public int LastLeft { get; set; }

    public Take[] Takes { get; } = new Take[track.Bays.Length];

    /// <summary>The work that it takes from a bay on.</summary>
    public long[] Onward { get; } = new long[track.Bays.Length + 1];

    /// <summary>The work that it leaves.</summary>
    public long[] Left { get; } = new long[track.Bays.Length];

    /// <summary>Its two clocks, once a bay is done.</summary>
    public (long Out, long Back)[] Clocks { get; } = new (long, long)[track.Bays.Length];
}
