using ClusterSolver.Cluster.Farms;
using ClusterSolver.Cluster.Jobs;
using static ClusterSolver.Cli.Display.Wording;

namespace ClusterSolver.Cli.Display;

/// <summary>The progress of a farm.</summary>
internal static class FarmProgressView
{
    public static Task<T> Show<T>(Streams streams, Func<Action<JobStatus>, Task<T>> farm) =>
        ProgressBar.Show(streams, width: 24, bar => farm(status =>
        {
            if (status.Farm is { } progress)
                bar.Move("runs", (double)progress.Done / progress.Runs, Describe(progress));
        }));

    public static string Describe(FarmProgress progress) => $"{Whole(progress.Done)} of {Count(progress.Runs, "run")}{Left(progress)}";

    private static string Left(FarmProgress progress) => progress.Left switch
    {
        { TotalMinutes: >= 100 } left => $", about {Tenths(left.TotalHours)} h left",
        { TotalSeconds: >= 100 } left => $", about {left.TotalMinutes:0} min left",
        { Ticks: > 0 } left => $", about {Math.Ceiling(left.TotalSeconds):0} s left",
        _ => "",
    };
}
