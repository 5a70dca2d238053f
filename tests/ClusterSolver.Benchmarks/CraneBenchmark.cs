using System.Text;
using System.Text.Json.Nodes;
using ClusterSolver.Cli.Commands;
using ClusterSolver.Exact;
using ClusterSolver.Formats;
using ClusterSolver.Planning.Cranes.Free;

namespace ClusterSolver.Benchmarks;

/// <summary>One of the public quay crane scheduling instances.</summary>
internal sealed record CraneBenchmark(JsonNode Json)
{
    public string Name => (string)Json["name"]!;

    public string Set => (string)Json["set"]!;

    public long Target => (long)Json["target"]!;

    public static CraneBenchmark[] Read(Request request)
    {
        var path = Path.Combine(request.Folder, "..", "qcsp", "instances.jsonl");
        return File.Exists(path)
            ? [.. File.ReadLines(path).Where(line => line.Length > 0).Select(line => new CraneBenchmark(JsonNode.Parse(line)!))]
            : throw new UsageException($"There is no {path}.");
    }

    public double Excess(long makespan) => (double)(makespan - Target) / Target;

    /// <summary>A second's search on one core. The schedule has passed the independent checker.</summary>
    public CraneSchedule Solve()
    {
        var problem = CranesCommand.Problem(TaskList.Parse(Encoding.UTF8.GetBytes(Json.ToJsonString()), Name)!, Name);

        // A thread of its own, since the pool's are all busy and a timer would fire late.
        using var timeUp = new CancellationTokenSource();
        var clock = new Thread(() =>
        {
            timeUp.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
            timeUp.Cancel();
        });
        clock.Start();
        var found = FreeSearch.Solve(problem, SearchBudget.Endless, timeUp.Token);
        timeUp.Cancel();
        clock.Join();
        (int, long)[] tasks = [.. found.Crane.Zip(found.Start, (crane, start) => (crane + 1, start))];
        return TaskRules.Faults(Json, tasks, found.Makespan).FirstOrDefault() is { } fault
            ? throw new InvalidOperationException($"{Name}: {fault}")
            : found;
    }
}
