namespace Cemnf.Flow.Finish;

/// <summary>
/// Takes out flow that only goes round in circles on arcs of cost 0. Such a flow is optimal too, but nobody would run it.
/// The prices stay valid, because every arc of such a cycle breaks even.
/// </summary>
internal static class ZeroCycles
{
    private const int Unvisited = -1;
    private const int Finished = -2;

    public static void Cancel(Network network, long[] flows, CancellationToken cancellation)
    {
        Arc[] arcs = network.Arcs;
        long Spare(int arc) => flows[arc] - Math.Max(arcs[arc].Lower, 0);

        var candidates = new List<int>();
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            if (arcs[arc].Cost == 0 && Spare(arc) > 0 && arcs[arc].From != network.Hub && arcs[arc].To != network.Hub)
            {
                candidates.Add(arc);
            }
        }

        if (candidates.Count == 0)
        {
            return;
        }

        var leaving = Adjacency.Of(network.NodeCount, candidates.Count, index => arcs[candidates[index]].From);
        int[] tried = new int[network.NodeCount];
        int[] depth = new int[network.NodeCount];
        Array.Fill(depth, Unvisited);
        var path = new List<int>();
        for (int root = 0; root < network.NodeCount; root++)
        {
            for (int node = root; depth[root] != Finished; node = path.Count == 0 ? root : arcs[path[^1]].To)
            {
                depth[node] = path.Count;
                if (tried[node] == leaving[node].Length)
                {
                    depth[node] = Finished;
                    path.RemoveRange(Math.Max(path.Count - 1, 0), Math.Min(path.Count, 1));
                    continue;
                }

                int arc = candidates[leaving[node][tried[node]]];
                if (Spare(arc) == 0 || depth[arcs[arc].To] == Finished)
                {
                    tried[node]++;
                    continue;
                }

                path.Add(arc);
                if (depth[arcs[arc].To] != Unvisited)
                {
                    cancellation.ThrowIfCancellationRequested();
                    CancelFrom(depth[arcs[arc].To]);
                }
            }
        }

        // Empties one arc of the cycle that ends the path, and backs up to that arc's tail.
        void CancelFrom(int start)
        {
            int narrowest = start;
            for (int step = start; step < path.Count; step++)
            {
                narrowest = Spare(path[step]) < Spare(path[narrowest]) ? step : narrowest;
            }

            long amount = Spare(path[narrowest]);
            for (int step = start; step < path.Count; step++)
            {
                flows[path[step]] -= amount;
                depth[arcs[path[step]].From] = step > narrowest ? Unvisited : step;
            }

            path.RemoveRange(narrowest, path.Count - narrowest);
        }
    }
}
