using System.Text.Json;
using System.Text.Json.Nodes;
using Google.OrTools.Sat;

namespace ClusterSolver.Exact;

/// <summary>The least makespan of a list of crane tasks, straight from the JSON and with none of the product's code.</summary>
public sealed class ExactTasks
{
    private readonly CpModel model = new();
    private readonly long[] bays;
    private readonly long[] times;
    private readonly long travel;
    private readonly long spacing;
    private readonly IntVar makespan;
    private readonly IntVar[] starts;
    private readonly IntVar[] cranes;

    /// <summary>Only schedules that end by <paramref name="latest"/> count.</summary>
    public ExactTasks(JsonNode instance, long? latest = null)
    {
        long[] List(string key) => [.. instance[key]!.AsArray().Select(number => (long)number!)];
        (bays, times, var startBays, var ready) = (List("taskBay"), List("processingTime"), List("craneStartBay"), List("craneReady"));
        (travel, spacing) = ((long)instance["travelTimePerBay"]!, (long)instance["safetyMargin"]! + 1);
        var horizon = latest ?? (ready.Max() + times.Sum() + (times.Length * travel * (bays.Concat(startBays).Max() + spacing)));
        makespan = model.NewIntVar(0, horizon, "");
        starts = [.. bays.Select(_ => model.NewIntVar(0, horizon, ""))];
        cranes = [.. bays.Select(_ => model.NewIntVar(0, startBays.Length - 1, ""))];

        foreach (var pair in instance["precedence"]!.AsArray())
            model.Add(End((int)pair![0]! - 1) <= starts[(int)pair[1]! - 1]);
        foreach (var one in Tasks)
        {
            model.Add(End(one) <= makespan);
            foreach (var other in Tasks.Where(other => (bays[one], one).CompareTo((bays[other], other)) < 0))
                KeepApart(one, other);
        }

        foreach (var crane in Enumerable.Range(0, startBays.Length))
            AddCrane(crane, startBays[crane], ready[crane]);

        // Implied by the pairs, and far better at pruning.
        foreach (var first in bays.Distinct())
        {
            model.AddNoOverlap(Tasks.Where(task => bays[task] >= first && bays[task] < first + spacing)
                .Select(task => model.NewFixedSizeIntervalVar(starts[task], times[task], "")));
        }

        model.Minimize(makespan);
    }

    private IEnumerable<int> Tasks => Enumerable.Range(0, bays.Length);

    /// <summary>Only the tasks of the busiest bays that are too close for two cranes. They end no later than the whole.</summary>
    public static ExactTasks Busiest(JsonNode instance, long latest)
    {
        var (bays, times, margin) = (instance["taskBay"]!.AsArray(), instance["processingTime"]!.AsArray(), (int)instance["safetyMargin"]!);
        var kept = bays
            .Select(first => Enumerable.Range(0, bays.Count).Where(task => (uint)((int)bays[task]! - (int)first!) <= margin).ToList())
            .MaxBy(tasks => tasks.Sum(task => (long)times[task]!))!;
        var part = instance.DeepClone();
        part["taskBay"] = JsonSerializer.SerializeToNode(kept.Select(task => (int)bays[task]!));
        part["processingTime"] = JsonSerializer.SerializeToNode(kept.Select(task => (long)times[task]!));
        part["precedence"] = JsonSerializer.SerializeToNode(instance["precedence"]!.AsArray()
            .Select(pair => pair!.AsArray().Select(task => kept.IndexOf((int)task! - 1) + 1)).Where(pair => !pair.Contains(0)));
        var exact = new ExactTasks(part, latest);
        exact.AddSequence();
        return exact;
    }

    /// <summary>Allows this schedule alone. Cranes count from 0.</summary>
    public ExactTasks Fixed(IReadOnlyList<int> craneOf, IReadOnlyList<long> startOf)
    {
        foreach (var task in Tasks)
        {
            model.Add(cranes[task] == craneOf[task]);
            model.Add(starts[task] == startOf[task]);
        }

        return this;
    }

    public (ExactStatus Status, long? Makespan) Solve(ExactLimit limit)
    {
        var (status, solver) = limit.Solve(model);
        using (solver)
            return (status, status is ExactStatus.Optimal or ExactStatus.Feasible ? solver.Value(makespan) : null);
    }

    private LinearExpr End(int task) => starts[task] + times[task];

    /// <summary>
    /// Two tasks overlap in time only if their cranes are in the order of their bays, and there is room for those between.
    /// </summary>
    private void KeepApart(int left, int right)
    {
        var (apart, places) = (bays[right] - bays[left], cranes[right] - cranes[left]);
        var (leftFirst, rightFirst, clear) = (model.NewBoolVar(""), model.NewBoolVar(""), model.NewBoolVar(""));
        model.AddExactlyOne([leftFirst, rightFirst, clear]);
        model.Add(places >= 1).OnlyEnforceIf(clear);
        model.Add(places <= apart / spacing).OnlyEnforceIf(clear);
        foreach (var (earlier, later, holds) in new[] { (left, right, leftFirst), (right, left, rightFirst) })
        {
            model.Add(starts[later] >= End(earlier)).OnlyEnforceIf(holds);
            model.Add(starts[later] >= End(earlier) + (travel * (apart - (spacing * places)))).OnlyEnforceIf(holds);
            model.Add(starts[later] >= End(earlier) - (travel * (apart - (spacing * places)))).OnlyEnforceIf(holds);
        }
    }

    /// <summary>Implied where no two tasks overlap: they form one line, with the shortest pause that any two cranes need.</summary>
    private void AddSequence()
    {
        var (line, length) = (model.AddCircuit(), LinearExpr.NewBuilder().Add(times.Sum()));
        foreach (var one in Tasks)
        {
            line.AddArc(bays.Length, one, model.NewBoolVar(""));
            line.AddArc(one, bays.Length, model.NewBoolVar(""));
            foreach (var next in Tasks.Where(next => next != one))
            {
                var (follows, apart) = (model.NewBoolVar(""), Math.Abs(bays[next] - bays[one]));
                line.AddArc(one, next, follows);
                length.AddTerm(follows, travel * Math.Min(apart, spacing - apart));
            }
        }

        model.Add(length <= makespan);
    }

    private void AddCrane(int crane, long startBay, long ready)
    {
        var (does, isUsed) = (Tasks.Select(_ => model.NewBoolVar("")).ToArray(), model.NewBoolVar(""));
        var (leftward, rightward) = (model.NewIntVar(0, startBay, ""), model.NewIntVar(0, bays.Max(), ""));
        foreach (var task in Tasks)
        {
            model.Add(cranes[task] == crane).OnlyEnforceIf(does[task]);
            model.Add(cranes[task] != crane).OnlyEnforceIf(does[task].Not());
            model.Add(starts[task] >= ready + (travel * Math.Abs(bays[task] - startBay))).OnlyEnforceIf(does[task]);
            model.Add((bays[task] < startBay ? leftward : rightward) >= Math.Abs(bays[task] - startBay) * does[task]);
            model.AddImplication(does[task], isUsed);
        }

        // Implied too: a crane does one task at a time, and covers the shorter side of its start twice.
        model.AddNoOverlap(Tasks.Select(task => model.NewOptionalFixedSizeIntervalVar(starts[task], times[task], does[task], "")));
        var twice = model.NewIntVar(0, startBay, "");
        model.AddMinEquality(twice, [leftward, rightward]);
        model.Add((ready * isUsed) + LinearExpr.WeightedSum(does, times) + (travel * (leftward + rightward + twice)) <= makespan);
    }
}
