using System.Diagnostics;
using ClusterSolver.Cluster.Compute;
using ClusterSolver.Cluster.Jobs;
using ClusterSolver.Planning.Rounds;

namespace ClusterSolver.Cluster.Farms;

/// <summary>The two ways in which a silo computes a farm's run. Both give the same result, and neither throws if the search does.</summary>
internal sealed class SiloRuns(ComputePool pool, ISearchFactory factory, JobClient jobs)
{
    // Farms queue few runs at a time, so one lane serves them in turn.
    private readonly ComputePool.Lane lane = new();

    /// <summary>On one thread, with no checkpoints.</summary>
    public Task<StoredRun> Whole(JobSpec job, CancellationToken stopping)
    {
        job.CheckVersion(factory.Version);
        return pool.Run(lane, () => Compute(job, stopping), stopping);
    }

    /// <summary>As a job of its own, which every core of the cluster can work on.</summary>
    public async Task<StoredRun> AsJob(string id, JobSpec job, CancellationToken stopping)
    {
        job.CheckVersion(factory.Version);
        var start = Stopwatch.GetTimestamp();
        var ending = JobState.Running;
        try
        {
            await jobs.Submit(id, job);
            if (job.TimeLimit is { } limit)
            {
                await jobs.Limit(id, limit);
            }

            await jobs.Resume(id);
            var result = await jobs.Follow(id, status => ending = status.State, stopping);
            return ending == JobState.Stopped
                ? StoredRun.Of(new RunOutcome { Status = RunStatus.Cancelled, Reason = $"Its job, {id}, was cancelled." })
                : StoredRun.Of(job.ReadCall(), result, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception error) when (error is SearchFailedException or JobRefusedException)
        {
            return StoredRun.Failure(error.Message);
        }
    }

    public async Task DeleteJob(string id)
    {
        if (!await jobs.Delete(id))
        {
            await jobs.Cancel(id);
            await jobs.Delete(id);
        }
    }

    private StoredRun Compute(JobSpec job, CancellationToken stopping)
    {
        try
        {
            var start = Stopwatch.GetTimestamp();
            using var limited = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            limited.CancelAfter(job.TimeLimit ?? Timeout.InfiniteTimeSpan);
            var call = job.ReadCall();
            var result = SerialRounds.Run(factory.Create(job, call), limited.Token);
            return StoredRun.Of(call, result, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception error)
        {
            return StoredRun.Failure(error is SearchFailedException ? error.Message : error.Describe());
        }
    }
}
