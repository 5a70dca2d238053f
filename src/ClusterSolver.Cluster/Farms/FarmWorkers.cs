using ClusterSolver.Cluster.Jobs;
using ClusterSolver.Cluster.Workers;
using Orleans.Runtime.Placement;

namespace ClusterSolver.Cluster.Farms;

/// <summary>A farm's side of its run grains: it asks each until it is done, wherever it now lives.</summary>
internal sealed class FarmWorkers(string farmId, Farm farm, string[] earlierFarms, FarmSeats seats, IGrainFactory grains, Retry retry)
{
    /// <summary>Whether anything had to be computed; null if the run was stopped first.</summary>
    public async Task<bool?> Run(int index, SiloAddress silo, CancellationToken stopping, CancellationToken leaving)
    {
        if (await Task.Run(() => farm.Run(index, out _), leaving) is not { } run)
        {
            return false;
        }

        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);

        // The last runs would leave cores idle. But a job's time limit would run on while it waited for a thread.
        var isFew = farm.Count - index < seats.Cores;
        var isWhole = run.Options.TimeLimit is null ? run.IsPlanSmall && !isFew : farm.Count >= seats.Cores;
        var plan = await Do(run.PlanDigest, () => Task.FromResult(run.Solve), isWhole, stopping, leaving);
        if (plan is not { Status: RunStatus.Ok, IsNew: var isNew } || run.SimulationDigest is not { } digest)
        {
            return plan?.IsNew;
        }

        var simulation = await Do(digest, () => Simulation(run, leaving), run.IsSimulationSmall && !isFew, stopping, leaving);
        return simulation is { } ended ? ended.IsNew || isNew : null;
    }

    private async Task<JobSpec> Simulation(FarmRun run, CancellationToken leaving)
    {
        var stored = await retry.Run(grains.Run(farmId, run.PlanDigest).Read, leaving);
        return await Task.Run(() => run.Simulation(stored?.ReadPlan() ?? throw new OutOfReachException("A run's plan has gone.")), leaving);
    }

    private async Task<(RunStatus Status, bool IsNew)?> Do(
        string digest, Func<Task<JobSpec>> job, bool isWhole, CancellationToken stopping, CancellationToken leaving)
    {
        var worker = grains.Run(farmId, digest);
        using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(stopping, leaving);
        var errand = new Errand(retry);
        var (state, isNew) = (WorkState.Busy, false);
        try
        {
            while (true)
            {
                isNew |= state == WorkState.NeedsOrders;
                var orders = new RunOrders(earlierFarms, state == WorkState.NeedsOrders ? await job() : null, isWhole);
                var reply = await errand.Ask(() => worker.Work(orders), interrupt.Token);
                seats.Learn(reply);
                if ((state = reply.State) == WorkState.Done)
                {
                    return (reply.Status, isNew);
                }
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await errand.Stop(worker.Stop, hasEnded => hasEnded, leaving);
            return null;
        }
    }
}
