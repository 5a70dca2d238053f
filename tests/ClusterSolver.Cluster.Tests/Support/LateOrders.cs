using System.Collections.Concurrent;
using ClusterSolver.Cluster.Workers;
using Microsoft.Extensions.DependencyInjection;

namespace ClusterSolver.Cluster.Tests.Support;

/// <summary>Holds a worker's orders back until it has answered a stop, and holds that answer until <paramref name="begun"/>.</summary>
internal sealed class LateOrders(Task begun) : IOutgoingGrainCallFilter
{
    private readonly TaskCompletionSource holding = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<GrainId, TaskCompletionSource> held = new();

    public Task Holding => holding.Task.Soon();

    public void AddTo(IServiceCollection services) => services.AddSingleton<IOutgoingGrainCallFilter>(this);

    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        if (context.MethodName == nameof(IWorkerGrain.Work))
        {
            var stopped = held.GetOrAdd(context.TargetId, _ => new(TaskCreationOptions.RunContinuationsAsynchronously));
            holding.TrySetResult();
            await stopped.Task;
        }

        await context.Invoke();
        if (context.MethodName == nameof(IWorkerGrain.Stop) && held.TryGetValue(context.TargetId, out var orders))
        {
            orders.TrySetResult();
            await begun;
        }
    }
}
