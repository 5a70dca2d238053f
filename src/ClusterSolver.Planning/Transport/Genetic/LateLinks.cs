using System.Runtime.CompilerServices;

namespace ClusterSolver.Planning.Transport.Genetic;

/// <summary>The links in a window that no timing could make. A move that needs one is dropped before it is priced.</summary>
internal sealed class LateLinks(Window window)
{
    private const int MostTabledNodes = 1024;

    private ulong[] bits = [];
    private int tabledNodes;

    /// <summary>Tables a bit for each link, unless the window has more links than its moves will ask about, as with a large fleet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(int moves)
    {
        var nodes = window.End + 1;
        tabledNodes = nodes <= MostTabledNodes && nodes * nodes <= moves ? nodes : 0;
        var words = ((tabledNodes * tabledNodes) + 63) / 64;
        if (bits.Length < words)
            bits = new ulong[words];
        Array.Clear(bits, 0, words);
        for (int from = 0, link = 0; from < tabledNodes; from++)
        {
            for (var to = 0; to < tabledNodes; to++, link++)
                bits[link >> 6] |= (IsLate(from, to) ? 1UL : 0) << link;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int from, int to)
    {
        var link = (from * tabledNodes) + to;
        return tabledNodes == 0 ? IsLate(from, to) : ((bits[link >> 6] >> link) & 1) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLate(int from, int to)
    {
        var stops = window.Stops;
        return to != window.End & stops[from].Release + stops[from].After + window.Drive(from, to) + stops[to].Before > stops[to].Due;
    }
}
