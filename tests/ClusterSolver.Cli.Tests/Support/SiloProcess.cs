using ClusterSolver.Cluster.Tests.Support;

namespace ClusterSolver.Cli.Tests.Support;

/// <summary>A cluster's silo with HTTP on free loopback ports, as a process that never outlives its test.</summary>
internal sealed class SiloProcess : IDisposable
{
    public SiloProcess(string connection, params (string Name, string Value)[] variables)
    {
        var ports = Ports.Free(3);
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://127.0.0.1:{ports[2]}") };
        Process = new ToolProcess(
            ["silo", "--silo-port", $"{ports[0]}", "--gateway-port", $"{ports[1]}", "--workers", "1", "--http", $"{Http.BaseAddress}"],
            variables: [.. variables, ("CLUSTERSOLVER_CLUSTER", connection), ("no_proxy", "127.0.0.1")]);
    }

    public ToolProcess Process { get; }

    public HttpClient Http { get; }

    public void Dispose()
    {
        Process.Dispose();
        Http.Dispose();
    }
}
