using System.Buffers.Binary;
using System.Security.Cryptography;
using ClusterSolver.Formats;
using ClusterSolver.Model;
using ClusterSolver.Planning;
using ClusterSolver.Planning.Simulation;

namespace ClusterSolver.Cluster.Jobs;

/// <summary>All that decides a job's result. Call and options are JSON, so that their types can grow without the cluster's help.</summary>
[GenerateSerializer, Immutable, Alias("job-spec")]
internal sealed record JobSpec(
    [property: Id(0)] byte[] Call,
    [property: Id(1)] byte[] Options,
    [property: Id(2)] int SearchVersion,
    [property: Id(3)] TimeSpan? TimeLimit = null)
{
    [Id(4)]
    public JobKind Kind { get; init; }

    /// <summary>Jobs whose finished runs a farm may copy. They change no result, and so are no part of the digest.</summary>
    [Id(5)]
    public string[]? EarlierFarms { get; init; }

    public static JobSpec Of(Call call, SolveOptions options) =>
        new(CallJson.Write(call), StoredJson.Write(options), Planner.SearchVersion, options.TimeLimit);

    /// <summary>A simulation, whose figures come back in <see cref="SolveResult.Simulation"/>.</summary>
    public static JobSpec Of(Call call, SimulationRequest request) =>
        new(CallJson.Write(call), StoredJson.Write(request), Planner.SearchVersion) { Kind = JobKind.Simulate };

    public Call ReadCall() => CallJson.Parse(Call, "the job's call");

    public SolveOptions ReadOptions() => StoredJson.Read<SolveOptions>(Options);

    public SimulationRequest ReadSimulation() => StoredJson.Read<SimulationRequest>(Options);

    /// <exception cref="OutOfReachException">A silo has another version. The job is sound, and goes on after the upgrade.</exception>
    public void CheckVersion(int ofSilo)
    {
        if (SearchVersion != ofSilo)
        {
            throw new OutOfReachException(
                $"The job is for version {SearchVersion} of the search, and a silo has version {ofSilo}. " +
                "It waits until every silo has the newer one.");
        }
    }

    /// <summary>32 hex digits that are the same exactly when two jobs are.</summary>
    public string Digest()
    {
        Span<byte> head = stackalloc byte[8];
        BinaryPrimitives.WriteInt32LittleEndian(head, SearchVersion);
        BinaryPrimitives.WriteInt32LittleEndian(head[4..], Call.Length);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(head);
        hash.AppendData(Call);
        hash.AppendData(Options);
        if (Kind != JobKind.Solve)
        {
            // Solves were stored before there were kinds, and keep their digests.
            hash.AppendData([(byte)Kind]);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));
    }
}
