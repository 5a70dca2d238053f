using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Planning.Cranes.Free;

/// <summary>
/// Tries every schedule of a few tasks, in the order of their starts, and so proves that none meets a target. A state is the tasks that
/// are left, and the earliest start of each on each crane. Tasks must be listed from the left.
/// </summary>
internal sealed class ExhaustiveSearch
{
    /// <summary>Beyond this it hardly ever ends.</summary>
    public const int MostTasks = 25;

    // Keeps the failed states within some tens of megabytes.
    private const int MostRemembered = 6_000_000;

    private readonly CraneProblem problem;
    private readonly CancellationToken stopping;
    private readonly RailTask[] tasks;
    private readonly int cranes;
    private readonly int[] needs;

    // A choice is task · cranes + crane. For two choices: the least time from the first one's start to the second one's.
    private readonly long[][] lags;
    private readonly long[] longestLags;
    private readonly long[][] startsByDepth;
    private readonly int[] chosen;
    private readonly Dictionary<int, List<long[]>> failed = [];
    private int remembered;
    private long target;
    private long until;

    public ExhaustiveSearch(CraneProblem problem, CancellationToken stopping)
    {
        (this.problem, this.stopping, tasks, cranes) = (problem, stopping, problem.Tasks, problem.Cranes.Length);
        needs = Array.ConvertAll(tasks, task => task.After.Aggregate(0, (bits, earlier) => bits | (1 << earlier)));
        int[] choices = [.. Enumerable.Range(0, tasks.Length * cranes)];
        lags = Array.ConvertAll(choices, first => Array.ConvertAll(choices, second => Lag(first, second)));
        longestLags = Array.ConvertAll(lags, row => row.Max());
        startsByDepth = [.. Enumerable.Range(0, tasks.Length + 1).Select(_ => new long[choices.Length])];
        startsByDepth[0] = Array.ConvertAll(choices, choice => problem.Arrival(choice % cranes, tasks[choice / cranes].Bay));
        chosen = new int[tasks.Length];
    }

    public long Work { get; private set; }

    /// <summary>Whether the latest call showed that no schedule meets its target.</summary>
    public bool HasTriedAll => Work < until;

    /// <summary>A schedule that meets the target, if it finds one. What failed is remembered, so no later target may be higher.</summary>
    public CraneSchedule? Seek(long makespan, long work)
    {
        (target, until) = (makespan, Work + work);
        if (!Completes((1 << tasks.Length) - 1, 0))
            return null;
        until = Work;
        return problem.Schedule(
            Array.ConvertAll(chosen, choice => choice / cranes), [.. chosen.Order().Select(choice => choice % cranes)]);
    }

    private long Lag(int first, int second)
    {
        var ((task, crane), (later, laterCrane)) = (Math.DivRem(first, cranes), Math.DivRem(second, cranes));
        var overlap = Rail.Overlap(
            crane, tasks[task].Bay - (problem.Spacing * crane), laterCrane, tasks[later].Bay - (problem.Spacing * laterCrane));
        return overlap > 0 || crane == laterCrane ? tasks[task].Duration + (Math.Abs(overlap) * problem.TravelPerBay)
            : tasks[later].After.Contains(task) ? tasks[task].Duration
            : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Completes(int left, int depth)
    {
        var starts = startsByDepth[depth];
        if (left == 0)
            return true;
        until = stopping.IsCancellationRequested ? Work : until;
        if ((Work += 20 + (2 * starts.Length)) >= until || IsHopeless(left, starts) || HasFailed(left, starts))
            return false;

        // There is no need to wait so long that another task could have been done, and driven away from, in the meantime.
        var tooLate = long.MaxValue;
        for (var choice = 0; choice < starts.Length; choice++)
            tooLate = IsOpen(choice, left, starts) ? Math.Min(tooLate, starts[choice] + longestLags[choice]) : tooLate;

        var next = startsByDepth[depth + 1];
        for (var choice = 0; choice < starts.Length && Work < until; choice++)
        {
            if (starts[choice] >= tooLate || !IsOpen(choice, left, starts))
                continue;
            var (start, after) = (starts[chosen[depth] = choice], lags[choice]);
            for (var other = 0; other < next.Length; other++)
                next[other] = Math.Max(starts[other], start + after[other]);
            next.AsSpan(choice - (choice % cranes), cranes).Fill(TourTimer.Never);
            if (Completes(left & ~(1 << (choice / cranes)), depth + 1))
                return true;
        }

        if (Work < until && remembered < MostRemembered)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(failed, left, out _) ??= []).Add([.. starts]);
            remembered += starts.Length;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int choice, int left, long[] starts) =>
        starts[choice] + tasks[choice / cranes].Duration <= target && (needs[choice / cranes] & left) == 0;

    /// <summary>The arguments of <see cref="MakespanBound"/>, for what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsHopeless(int left, long[] starts)
    {
        Span<long> firstStarts = stackalloc long[tasks.Length];
        var (time, work, lastBay) = (0L, 0L, int.MinValue);
        firstStarts.Fill(TourTimer.Never);
        for (var crane = 0; crane < cranes; crane++)
        {
            var first = TourTimer.Never;
            for (var task = 0; task < tasks.Length; task++)
            {
                var start = starts[(task * cranes) + crane];
                (first, firstStarts[task]) = (Math.Min(first, start), Math.Min(firstStarts[task], start));
            }

            // Each bay is charged a drive, which a crane's first one does not need.
            time += first < target ? target - first + problem.TravelPerBay : 0;
        }

        for (var task = 0; task < tasks.Length; task++)
        {
            if ((left >> task & 1) == 0)
                continue;
            work += tasks[task].Duration + (tasks[task].Bay == lastBay ? 0 : problem.TravelPerBay);
            lastBay = tasks[task].Bay;
            var (opens, crowd) = (TourTimer.Never, 0L);
            for (var near = task; near < tasks.Length && tasks[near].Bay - lastBay < problem.Spacing; near++)
            {
                (opens, crowd) = (Math.Min(opens, firstStarts[near]), crowd + ((left >> near & 1) * tasks[near].Duration));
                if (opens + crowd > target)
                    return true;
            }
        }

        return work > time;
    }

    /// <summary>Whether the same tasks failed with no later starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasFailed(int left, long[] starts)
    {
        foreach (var earlier in CollectionsMarshal.AsSpan(failed.GetValueOrDefault(left)))
        {
            var choice = 0;
            while (choice < starts.Length && (earlier[choice] <= starts[choice] || starts[choice] >= target))
                choice++;
            Work += 2 + (choice / 2);
            if (choice == starts.Length)
                return true;
        }

        return false;
    }
}
