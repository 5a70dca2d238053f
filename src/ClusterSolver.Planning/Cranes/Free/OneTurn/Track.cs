using System.Runtime.CompilerServices;

namespace ClusterSolver.Planning.Cranes.Free.OneTurn;

/// <summary>
/// The rail as the search sees it, and the target that it aims for. Bays count from 0 and are those with work. A slot is a bay less the
/// room for the cranes on the left, so that two cranes are in each other's way exactly when their slots are in the wrong order.
/// </summary>
internal sealed class Track
{
    /// <summary>The clock of a pass that has had no task yet.</summary>
    public const long Unused = -TourTimer.Never;

    public Track(CraneProblem problem)
    {
        (Problem, Bays) = (problem, TaskBay.Of(problem));
        Numbers = Array.ConvertAll(Bays, bay => bay.Number);
        int[][] positions = [.. problem.Cranes.Select((_, crane) => Array.ConvertAll(Numbers, bay => bay - (problem.Spacing * crane)))];
        int[] slots = [.. positions.SelectMany(ofCrane => ofCrane).Distinct().Order()];
        SlotTimes = Array.ConvertAll(slots, slot => slot * problem.TravelPerBay);
        Slots = Array.ConvertAll(positions, ofCrane => Array.ConvertAll(ofCrane, position => Array.BinarySearch(slots, position)));
        Arrivals = [.. problem.Cranes.Select((_, crane) => Array.ConvertAll(Numbers, bay => problem.Arrival(crane, bay)))];
        Capacities = [.. problem.Cranes.Select(_ => new long[Bays.Length])];
        FirstArrivals = [Arrivals[0]];
        foreach (var arrivals in Arrivals.Skip(1))
            FirstArrivals.Add([.. FirstArrivals[^1].Zip(arrivals, Math.Min)]);
    }

    public CraneProblem Problem { get; }

    public TaskBay[] Bays { get; }

    public int[] Numbers { get; }

    /// <summary>By crane and bay.</summary>
    public int[][] Slots { get; }

    /// <summary>The travel to each slot from a common origin. A clock is a time less this, and so grows only by work and waiting.</summary>
    public long[] SlotTimes { get; }

    /// <summary>By crane and bay.</summary>
    public long[][] Arrivals { get; }

    /// <summary>By crane and bay: the first arrival of that crane or one on its left.</summary>
    public List<long[]> FirstArrivals { get; }

    /// <summary>By crane and bay: the work that it and those on its left could do up to that bay, if tasks could be cut.</summary>
    public long[][] Capacities { get; }

    public long Target { get; private set; }

    /// <summary>Counts the search's steps, each of a few nanoseconds.</summary>
    public long Work { get; set; }

    public void AimFor(long target)
    {
        Target = target;
        var (done, bay, rest) = (0L, 0, Bays[0].Durations.Sum());
        foreach (var (crane, capacities) in Capacities.Index())
        {
            for (var last = 0; last < Bays.Length; last++)
                capacities[last] = done + Math.Max(0, Room(crane, Math.Min(bay, last), last));

            var (first, taken) = (bay, 0L);
            while (bay + 1 < Bays.Length && taken + rest <= Room(crane, first, bay))
                (taken, rest) = (taken + rest, Bays[++bay].Durations.Sum());
            var part = Math.Max(0, Room(crane, first, bay) - taken);
            (done, rest) = (done + taken + part, rest - part);
        }
    }

    /// <summary>The time for work that a crane has if it visits two bays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Room(int crane, int left, int right) =>
        Target - Math.Min(Arrivals[crane][left], Arrivals[crane][right]) - (Problem.TravelPerBay * (Numbers[right] - Numbers[left]));
}
