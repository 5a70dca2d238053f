using ClusterSolver.Cluster.Jobs;
using ClusterSolver.Planning.Rounds;
using static ClusterSolver.Cli.Display.Wording;

namespace ClusterSolver.Cli.Display;

/// <summary>The progress of a solve or a simulation.</summary>
internal static class ProgressView
{
    /// <summary>Runs <paramref name="job"/>, which is given somewhere to report to.</summary>
    public static Task<T> Show<T>(Streams streams, Func<Action<JobStatus>, Task<T>> job) => ProgressBar.Show(streams, width: 12, bar =>
    {
        var toldOfResuming = false;
        return job(status =>
        {
            if (status.ResumedAfterRounds is { } rounds && !toldOfResuming)
            {
                bar.Tell($"Resuming from a checkpoint, after {Count(rounds, "round")}. --fresh would start again.");
                toldOfResuming = true;
            }

            if (status.ReadProgress() is { } progress)
                bar.Move(progress.Phase, progress.Fraction, Describe(progress));
        });
    });

    public static string Describe(SearchProgress progress) => progress is { TotalKwh: { } kwh, Cranes: { } cranes, Agvs: { } agvs }
        ? $"{progress.Phase}: {Tenths(kwh)} kWh, {Count(cranes, "crane")}, {Count(agvs, "AGV")}" +
            (progress.StallMinutes > 0 ? $", {Tenths(progress.StallMinutes)} min of stall" : "")
        : progress.Phase;
}
