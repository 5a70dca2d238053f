using System.Runtime.CompilerServices;

namespace ClusterSolver.Planning.Cranes.Free;

/// <summary>Random changes to tours.</summary>
internal sealed class TourMoves(CraneProblem problem, Rng rng)
{
    private readonly int[] bays = Array.ConvertAll(problem.Tasks, task => task.Bay);
    private readonly int[] carried = new int[problem.Tasks.Length];
    private readonly int cranes = problem.Cranes.Length;

    /// <summary>Changes one crane's tour and maybe its neighbours', and says which.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Low, int High) Change(Tours tours)
    {
        var crane = rng.Below(cranes);
        var (low, high) = (crane, crane);
        do
        {
            var (kind, other) = (rng.Below(10), crane + (rng.Chance(0.5) ? 1 : -1));
            if (kind == 0)
            {
                if (tours[crane].IsEmpty || rng.Chance(0.8))
                    TurnRound(tours[crane]);
                else
                    tours.GivesWay[tours[crane][rng.Chance(0.5) ? 0 : rng.Below(tours[crane].Length)]] ^= true;
            }
            else if (kind < 3 || (uint)other >= cranes)
            {
                Carry(tours, crane, crane);
            }
            else
            {
                Carry(tours, crane, other);
                if (kind >= 6)
                    Carry(tours, other, crane);
                (low, high, crane) = (Math.Min(low, other), Math.Max(high, other), rng.Chance(0.5) ? other : crane);
            }
        }
        while (rng.Chance(0.35));
        return (low, high);
    }

    /// <summary>Reverses the order of some visits, and keeps the order within each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TurnRound(Span<int> tour)
    {
        if (tour.IsEmpty)
            return;
        var from = rng.Chance(0.5) ? 0 : rng.Below(tour.Length);
        var part = tour[from..(rng.Chance(0.5) ? tour.Length : from + 1 + rng.Below(tour.Length - from))];
        part.Reverse();
        for (int first = 0, end = 1; end <= part.Length; end++)
        {
            if (end < part.Length && bays[part[end]] == bays[part[first]])
                continue;
            part[first..end].Reverse();
            first = end;
        }
    }

    /// <summary>Moves a run of tasks in one bay, mostly from the side nearest the other crane and to where it adds least travel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Carry(Tours tours, int from, int to)
    {
        var tour = tours[from];
        if (tour.IsEmpty)
            return;
        var first = rng.Below(tour.Length);
        for (var draws = from == to ? 0 : rng.Below(6); draws > 0; draws--)
        {
            var rival = rng.Below(tour.Length);
            first = (bays[tour[rival]] - bays[tour[first]]) * (to - from) > 0 ? rival : first;
        }

        var (bay, end, reach) = (bays[tour[first]], first + 1, rng.Below(6));
        while (reach is 0 or 1 && first > 0 && bays[tour[first - 1]] == bay)
            first--;
        while (reach is 1 or 2 && end < tour.Length && bays[tour[end]] == bay)
            end++;
        var run = carried.AsSpan(0, end - first);
        tour[first..end].CopyTo(run);
        tours.Remove(from, first, run.Length);
        tours.Insert(to, Place(tours[to], to, run[0], from == to ? 0.3 : 0.8), run);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Place(ReadOnlySpan<int> tour, int crane, int task, double chanceOfNearest)
    {
        var (earliest, latest, bay) = (0, tour.Length, bays[task]);
        for (var place = 0; place < tour.Length; place++)
        {
            if (bays[tour[place]] != bay)
                continue;
            earliest = problem.Tasks[task].After.Contains(tour[place]) ? place + 1 : earliest;
            latest = problem.Tasks[tour[place]].After.Contains(task) ? Math.Min(latest, place) : latest;
        }

        if (earliest >= latest)
            return earliest;
        if (!rng.Chance(chanceOfNearest))
            return rng.Chance(0.4) ? earliest : rng.Chance(0.5) ? latest : earliest + rng.Below(latest - earliest);

        var (best, least, ties) = (earliest, int.MaxValue, 0);
        for (var place = earliest; place <= latest; place++)
        {
            var before = place > 0 ? bays[tour[place - 1]] : problem.Cranes[crane].Bay ?? bay;
            var onward = place < tour.Length ? Math.Abs(bay - bays[tour[place]]) - Math.Abs(before - bays[tour[place]]) : 0;
            var detour = Math.Abs(before - bay) + onward;
            (least, ties) = detour < least ? (detour, 0) : (least, ties);
            best = detour == least && rng.Below(++ties) == 0 ? place : best;
        }

        return best;
    }
}
