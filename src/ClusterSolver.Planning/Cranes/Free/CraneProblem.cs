namespace ClusterSolver.Planning.Cranes.Free;

/// <summary>A task that one crane does whole, once the tasks <paramref name="After"/> have ended.</summary>
internal sealed record RailTask(int Bay, long Duration, int[] After);

/// <summary>A crane with no <paramref name="Bay"/> starts wherever its first task is.</summary>
internal sealed record CraneStart(int? Bay, long Ready);

/// <summary>By task: its crane, counted from 0, and its start. No schedule ends before <paramref name="LowerBound"/>.</summary>
internal sealed record CraneSchedule(int[] Crane, long[] Start, long Makespan, long LowerBound = 0);

/// <summary>
/// Tasks for cranes on one rail, listed from the left, in any whole unit of time. Neighbours keep <paramref name="Spacing"/> bays
/// apart. The precedences have no cycle, every task takes some time, and a bay has at most 64.
/// </summary>
internal sealed record CraneProblem(RailTask[] Tasks, CraneStart[] Cranes, long TravelPerBay, int Spacing)
{
    public CraneProblem Mirrored() => this with
    {
        Tasks = [.. Tasks.Select(task => task with { Bay = -task.Bay })],
        Cranes = [.. Cranes.Reverse().Select(crane => crane with { Bay = -crane.Bay })],
    };

    /// <summary>The same problem with its tasks listed from the left, and where each task went.</summary>
    public (CraneProblem Problem, int[] PlaceOf) ByBay()
    {
        int[] order = [.. Enumerable.Range(0, Tasks.Length).OrderBy(task => Tasks[task].Bay)];
        int[] placeOf = [.. Enumerable.Range(0, order.Length).OrderBy(place => order[place])];
        var tasks = order.Select(task => Tasks[task] with { After = [.. Tasks[task].After.Select(earlier => placeOf[earlier]).Order()] });
        return (this with { Tasks = [.. tasks] }, placeOf);
    }

    /// <summary>The earliest that a crane can be at a bay.</summary>
    public long Arrival(int crane, int bay) => Cranes[crane].Ready + (TravelPerBay * Math.Abs(Cranes[crane].Bay - bay ?? 0));

    public long FirstArrival(int bay) => Enumerable.Range(0, Cranes.Length).Min(crane => Arrival(crane, bay));

    /// <summary>Tasks by least <paramref name="rank"/>, but each after its predecessors. Those on or behind a cycle are left out.</summary>
    public int[] InOrder(Func<int, long> rank)
    {
        var waitsFor = Array.ConvertAll(Tasks, task => task.After.Length);
        var followers = Tasks.Index().SelectMany(task => task.Item.After, (task, earlier) => (earlier, task.Index))
            .ToLookup(pair => pair.earlier, pair => pair.Index);
        var free = new PriorityQueue<int, (long, int)>(
            Enumerable.Range(0, Tasks.Length).Where(task => waitsFor[task] == 0).Select(task => (task, (rank(task), task))));
        var order = new List<int>();
        while (free.TryDequeue(out var task, out _))
        {
            order.Add(task);
            foreach (var next in followers[task].Where(next => --waitsFor[next] == 0))
                free.Enqueue(next, (rank(next), next));
        }

        return [.. order];
    }

    /// <summary>Starts each task as early as those before it in <paramref name="order"/> allow.</summary>
    public CraneSchedule Schedule(int[] order, int[] craneOf)
    {
        var (starts, makespan) = (new long[Tasks.Length], 0L);
        long End(int task) => starts[task] + Tasks[task].Duration;
        int Position(int task) => Tasks[task].Bay - (Spacing * craneOf[task]);
        foreach (var (place, task) in order.Index())
        {
            var start = Arrival(craneOf[task], Tasks[task].Bay);
            foreach (var earlier in Tasks[task].After)
                start = Math.Max(start, End(earlier));
            foreach (var earlier in order.AsSpan(0, place))
            {
                var overlap = Rail.Overlap(craneOf[task], Position(task), craneOf[earlier], Position(earlier));
                if (overlap > 0 || craneOf[earlier] == craneOf[task])
                    start = Math.Max(start, End(earlier) + (Math.Abs(overlap) * TravelPerBay));
            }

            starts[task] = start;
            makespan = Math.Max(makespan, End(task));
        }

        return new CraneSchedule(craneOf, starts, makespan);
    }
}
