using ClusterSolver.Model;

namespace ClusterSolver.Planning.Cranes.Free;

/// <summary>The earliest that some cranes were found to finish a call if transport keeps up, and the earliest that they could.</summary>
internal sealed record EarliestFinish(int Cranes, double FinishMinutes, double LowerBoundMinutes)
{
    public static EarliestFinish Of(Call call, int cranes, long work, CancellationToken stopping)
    {
        var schedule = FreeSearch.Solve(Problem(call, cranes, Ticks.Up), new SearchGoal(work), stopping);
        return new EarliestFinish(
            cranes, Ticks.Minutes(schedule.Makespan), Ticks.Minutes(MakespanBound.Of(Problem(call, cranes, Ticks.Down))));
    }

    private static CraneProblem Problem(Call call, int cranes, Func<double, long> ticks)
    {
        var tasks = new List<RailTask>();
        foreach (var bay in call.Bays)
        {
            var first = tasks.Count;
            foreach (var boxes in Enum.GetValues<BayTask>().Select(task => bay[task].Count).Where(count => count > 0))
            {
                int[] earlier = [.. Enumerable.Range(first, tasks.Count - first)];
                tasks.Add(new RailTask(bay.Number, boxes * ticks(call.Cranes.MainTrolleyMinutes), earlier));
            }
        }

        return new CraneProblem(
            [.. tasks], [.. Enumerable.Repeat(new CraneStart(null, 0), cranes)], ticks(call.Cranes.MoveMinutesPerBay),
            call.Cranes.SafetyBays + 1);
    }
}
