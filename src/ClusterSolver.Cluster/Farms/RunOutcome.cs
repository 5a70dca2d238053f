using System.IO.Compression;
using ClusterSolver.Cluster.Jobs;
using ClusterSolver.Formats;
using ClusterSolver.Model;
using ClusterSolver.Planning;
using ClusterSolver.Planning.Simulation;

namespace ClusterSolver.Cluster.Farms;

internal enum RunStatus
{
    Cancelled = 0,
    Ok = 1,
    NoPlan = 2,
    Failed = 3,
}

/// <summary>The figures of a plan. <paramref name="Gap"/> is the share of its total energy that lies above the lower bounds.</summary>
internal sealed record FarmFigures(
    int Cranes,
    int Agvs,
    double FinishMinutes,
    double CranesKwh,
    double TransportKwh,
    double TotalKwh,
    double? Gap,
    double Utilisation,
    double StallMinutes);

/// <summary>How a solve or a simulation ended.</summary>
internal sealed record RunOutcome
{
    public const string CurrentFormat = "clustersolver-run/1";

    public string Format { get; init; } = CurrentFormat;

    public RunStatus Status { get; init; }

    public string? Reason { get; init; }

    public FarmFigures? Figures { get; init; }

    public SimulationResult? Simulation { get; init; }

    public double? Seconds { get; init; }

    /// <summary>The length of the plan's file, by which one that is lost or cut short is known.</summary>
    public long? PlanBytes { get; init; }

    /// <summary>Whether computing it again would tell nothing new.</summary>
    public bool IsSettled => Status is RunStatus.Ok or RunStatus.NoPlan;
}

/// <summary>An outcome as JSON, and its plan's file, compressed.</summary>
[GenerateSerializer, Immutable, Alias("stored-run")]
internal sealed record StoredRun([property: Id(0)] byte[] Outcome, [property: Id(1)] byte[]? Plan)
{
    public static StoredRun Of(RunOutcome outcome, byte[]? plan = null)
    {
        using var bytes = new MemoryStream();
        using (var zip = new GZipStream(bytes, CompressionLevel.Fastest, leaveOpen: true))
        {
            zip.Write(plan);
        }

        return new StoredRun(StoredJson.Write(outcome with { PlanBytes = plan?.Length }), plan is null ? null : bytes.ToArray());
    }

    public static StoredRun Of(Call call, SolveResult result, TimeSpan took)
    {
        var outcome = new RunOutcome { Status = RunStatus.Ok, Simulation = result.Simulation, Seconds = took.TotalSeconds };
        if (result is not { Plan: { } plan, Figures: { EnergyKwh: var kwh } figures })
        {
            return Of(result.Simulation is null ? outcome with { Status = RunStatus.NoPlan, Reason = result.NoPlanReason } : outcome);
        }

        double? gap = plan.LowerBoundKwh is { } bounds && kwh.Total > 0 ? 1 - ((bounds.Cranes + bounds.Transport) / kwh.Total) : null;
        var measured = new FarmFigures(
            figures.Cranes, figures.Agvs, figures.FinishMinutes, kwh.Cranes, kwh.Transport, kwh.Total, gap,
            kwh.Utilisation, figures.StallMinutes);
        return Of(outcome with { Figures = measured }, PlanJson.Write(plan, call));
    }

    public static StoredRun Failure(string reason) => Of(new RunOutcome { Status = RunStatus.Failed, Reason = reason });

    public RunOutcome ReadOutcome() => StoredJson.Read<RunOutcome>(Outcome);

    public byte[]? ReadPlan()
    {
        if (Plan is null)
        {
            return null;
        }

        using var zip = new GZipStream(new MemoryStream(Plan), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        zip.CopyTo(bytes);
        return bytes.ToArray();
    }
}
