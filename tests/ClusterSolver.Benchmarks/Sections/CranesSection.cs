using ClusterSolver.Exact;
using ClusterSolver.Planning.Cranes.Free;

namespace ClusterSolver.Benchmarks.Sections;

/// <summary>
/// The free crane search on the public quay crane benchmarks, with one instance on each core. CP-SAT then judges each result that
/// disagrees with its target.
/// </summary>
internal static class CranesSection
{
    private static readonly ExactLimit Judgement = new() { Seconds = 60, Workers = 8 };

    public static void Print(Request request)
    {
        var results = Driver.OnAllCores(CraneBenchmark.Read(request), instance => new Result(instance, instance.Solve()));
        Table.Start("Quay crane benchmarks", "set", "instances", "reach the target", "proved", "mean excess", "worst excess");
        foreach (var set in results.GroupBy(result => result.Instance.Set).Concat(results.GroupBy(_ => "all")))
        {
            Table.Row(
                set.Key, $"{set.Count()}", $"{set.Count(result => result.Excess == 0)}",
                $"{set.Count(result => result.Found.Makespan == result.Found.LowerBound)}",
                $"{100 * set.Average(result => result.Excess):0.000}%", Table.Percent(set.Max(result => result.Excess)));
        }

        Table.End("A schedule below its target counts as no excess.");
        Table.Start("Results that differ from their targets", "instance", "target", "our makespan", "our bound", "CP-SAT");
        foreach (var (instance, found) in results.Where(result => result.Found.Makespan != result.Instance.Target))
            Table.Row(instance.Name, $"{instance.Target}", $"{found.Makespan}", $"{found.LowerBound}", Judge(instance, found));
        Table.End($"CP-SAT had up to {Judgement.Seconds} s for each.");
    }

    private static string Judge(CraneBenchmark instance, CraneSchedule found)
    {
        if (found.Makespan < instance.Target)
        {
            return new ExactTasks(instance.Json, found.Makespan).Fixed(found.Crane, found.Start).Solve(Judgement).Makespan is null
                ? "REFUSES our schedule"
                : "accepts our schedule";
        }

        if (ExactTasks.Busiest(instance.Json, found.Makespan - 1).Solve(Judgement).Status == ExactStatus.NoneExists)
            return "proves ours best, from the busiest bays";
        return new ExactTasks(instance.Json, found.Makespan - 1).Solve(Judgement) switch
        {
            (ExactStatus.NoneExists, _) => "proves ours best",
            (_, { } better) => better < found.LowerBound ? $"finds {better}, BELOW our bound" : $"finds {better}",
            _ => "undecided",
        };
    }

    private sealed record Result(CraneBenchmark Instance, CraneSchedule Found)
    {
        public double Excess => Math.Max(0, Instance.Excess(Found.Makespan));
    }
}
