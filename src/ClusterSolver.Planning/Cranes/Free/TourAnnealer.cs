using System.Runtime.CompilerServices;

namespace ClusterSolver.Planning.Cranes.Free;

/// <summary>Anneals tours towards ending before a given time. Cranes may turn round any number of times.</summary>
internal sealed class TourAnnealer(CraneProblem problem, Rng rng)
{
    // The last temperature is a share of a mean task, and each one before it is this much hotter.
    private const double Coldest = 0.01;
    private const double Warming = 1.35;

    private readonly TourTimer timer = new(problem);
    private readonly TourMoves moves = new(problem, rng);
    private readonly double meanTask = problem.Tasks.Average(task => task.Duration);

    /// <summary>Counts the tasks that have been looked at.</summary>
    public long Work { get; private set; }

    /// <summary>The best schedule that it finds below <paramref name="toBeat"/>, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CraneSchedule? Anneal(CraneSchedule from, long toBeat, long work, CancellationToken stopping)
    {
        var (current, trial, target) = (Tours.Of(problem, from), Tours.Of(problem, from), toBeat - 1);
        var (cost, levels) = (timer.Overtime(current, target), rng.Between(5, 13));
        var heat = Enumerable.Repeat(Warming, levels).Aggregate(Coldest * meanTask, (colder, factor) => colder * factor);
        CraneSchedule? best = null;
        for (var level = 0; level < levels; level++, heat /= Warming)
        {
            for (var until = Work + (work / levels); Work < until && !stopping.IsCancellationRequested;)
            {
                var (low, high) = moves.Change(trial);

                // Most changes fail with the rail to themselves, which is far quicker to see.
                var (limit, offered) = (cost + (long)(heat * Annealing.Allowance(rng.Next())), 0L);
                for (var crane = low; crane <= high; crane++)
                    offered += Math.Max(0, timer.Alone(crane, trial[crane]) - target);
                Work += 100 + (offered <= limit ? timer.Cost : 0);
                if (offered <= limit && (offered = timer.Overtime(trial, target)) <= limit)
                {
                    (current, trial, cost) = (trial, current, offered);
                    if (cost == 0)
                    {
                        best = timer.Schedule(current);
                        target = best.Makespan - 1;
                        cost = timer.Overtime(current, target);
                    }
                }

                for (var crane = low; crane <= high; crane++)
                    trial.CopyFrom(current, crane);
            }
        }

        return best;
    }
}
