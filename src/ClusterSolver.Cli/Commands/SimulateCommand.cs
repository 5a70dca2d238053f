using System.CommandLine;
using System.Diagnostics;
using ClusterSolver.Cli.Display;
using ClusterSolver.Cli.Options;
using ClusterSolver.Cluster.Jobs;
using ClusterSolver.Formats;
using ClusterSolver.Planning.Simulation;

namespace ClusterSolver.Cli.Commands;

internal sealed class SimulateCommand : Command
{
    private const int MostWrittenRuns = 100;

    private readonly Argument<string> callPath = new("CALL") { Description = "The call, as JSON." };
    private readonly Argument<string> planPath = new("PLAN") { Description = "A valid plan for it, as JSON." };

    private readonly Option<string> outPath = new("--out")
    {
        HelpName = "DIR",
        Description = "Where to write the figures.",
        DefaultValueFactory = _ => "out",
    };

    private readonly SettingOptions<SimulateOptions> settings = new(SimulateSettings.All);

    private readonly Option<string> writeRuns = new("--write-runs")
    {
        HelpName = "N",
        Description = "Also write each fleet's first N runs as plans, to DIR/runs.",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON." };
    private readonly JobVenue venue;
    private readonly Streams streams;

    public SimulateCommand(Streams streams)
        : base("simulate", "Run a plan many times under chance. Ctrl-C writes the figures so far.")
    {
        (this.streams, venue) = (streams, new JobVenue(streams));
        Add(callPath);
        Add(planPath);
        foreach (var option in (Option[])[outPath, .. settings.All, writeRuns, .. venue.All, json])
            Add(option);
        SetAction(async (parsed, _) => (int)await Run(parsed));
    }

    /// <summary>What <c>jobs fetch</c> does with a simulation. Ctrl-C ends the wait and leaves the job alone.</summary>
    public static async Task<ExitCode> Fetch(Streams streams, JobClient jobs, string id, JobSpec spec, string path, bool asJson)
    {
        var start = Stopwatch.GetTimestamp();
        var output = new SimulationOutput(path, spec.ReadCall(), spec.ReadSimulation(), writtenRuns: 0);
        output.Prepare();

        using var signals = new StopSignals(beforeDying: streams.RestoreCursor, isFirstFatal: true);
        var result = await ProgressView.Show(streams, report =>
            jobs.Follow(id, status => report(status with { ResumedAfterRounds = null }), CancellationToken.None));
        output.Write(result);
        return output.Conclude(streams, result, asJson, Stopwatch.GetElapsedTime(start));
    }

    private async Task<ExitCode> Run(ParseResult parsed)
    {
        var start = Stopwatch.GetTimestamp();
        var (callSource, planSource) = (parsed.GetRequiredValue(callPath), parsed.GetRequiredValue(planPath));
        var (options, writtenRuns) = (SimulateSettings.Read(settings.Given(parsed)), WrittenRuns(parsed));
        var (call, request) = (CallFile.Read(callSource), new SimulationRequest(PlanFile.Read(planSource), options));
        if (request.Validate(call) is [_, ..] problems)
            throw new InputException($"{planSource}: {string.Join('\n', problems)}");

        var spec = JobSpec.Of(call, request);
        if (venue.IsDetached(parsed) && writtenRuns > 0)
            throw new InputException("--write-runs writes files, and --detach writes none. Leave out one of them.");
        if (venue.IsDetached(parsed))
            return await venue.Detach(parsed, outPath, parsed.GetValue(json), jobs => jobs.Launch(spec, venue.IsFresh(parsed)));

        var output = new SimulationOutput(parsed.GetRequiredValue(outPath), call, request, writtenRuns);
        output.Prepare(callSource, planSource);
        var (result, _) = await venue.Run(parsed, spec, output.Write);
        return output.Conclude(streams, result, parsed.GetValue(json), Stopwatch.GetElapsedTime(start));
    }

    private int WrittenRuns(ParseResult parsed) =>
        parsed.GetValue(writeRuns) is { } given ? Values.Read(writeRuns.Name, given, text => Values.Count(text, MostWrittenRuns)) : 0;
}
