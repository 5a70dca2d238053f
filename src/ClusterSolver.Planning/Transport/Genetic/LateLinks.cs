using System.Runtime.CompilerServices;

namespace ClusterSolver.Planning.Transport.Genetic;

/// <summary>A bit for each link in a window that no timing could make. Most moves need such a link, so they end here.</summary>
internal sealed class LateLinks(int nodes)
{
    private readonly ulong[] bits = new ulong[((nodes * nodes) + 63) / 64];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Window window)
    {
        var stops = window.Stops;
        Array.Clear(bits);
        for (var from = 0; from <= window.End; from++)
        {
            var free = stops[from].Release + stops[from].After;
            for (int to = 0, link = from * nodes; to < window.End; to++, link++)
                bits[link >> 6] |= (free + window.Drive(from, to) + stops[to].Before > stops[to].Due ? 1UL : 0) << link;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int from, int to)
    {
        var link = (from * nodes) + to;
        return ((bits[link >> 6] >> link) & 1) != 0;
    }
}
