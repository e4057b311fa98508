using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Presolve;

/// <summary>
/// The part of a graph where prices came out extreme, as a graph of its own with the flows across its border held fixed.
/// Edges that <see cref="Folding"/> set aside can pay only there. Such pockets are usually small and cut off by full edges, so
/// solving them alone mends the whole.
/// </summary>
internal sealed class Pockets
{
    private const int Outside = -1;

    private readonly EdgeGraph whole;
    private readonly EdgeSolution solution;
    private readonly List<int> nodes = [];
    private readonly List<int> inner = [];

    public Pockets(EdgeGraph whole, EdgeSolution solution, long extreme)
    {
        (this.whole, this.solution) = (whole, solution);
        int[] image = new int[whole.NodeCount];
        for (int node = 0; node < image.Length; node++)
        {
            image[node] = node == whole.Hub || Math.Abs(solution.Prices[node]) > extreme ? nodes.Count : Outside;
            if (image[node] != Outside)
            {
                nodes.Add(node);
            }
        }

        long[] supply = [.. nodes.Select(node => whole.Supply[node])];
        var edges = new List<Edge>();
        for (int index = 0; index < whole.EdgeCount; index++)
        {
            Edge edge = whole.EdgeStore[index];
            (int from, int to) = (image[edge.From], image[edge.To]);
            if (from != Outside && to != Outside)
            {
                inner.Add(index);
                edges.Add(edge with { From = from, To = to });
            }
            else if (from != Outside || (to != Outside && edge.To != whole.Hub))
            {
                supply[Math.Max(from, to)] += from == Outside ? solution.Flows[index] : -solution.Flows[index];
            }
        }

        Graph = whole with { Supply = supply, EdgeStore = [.. edges], EdgeCount = edges.Count, Hub = image[whole.Hub] };
        Start = new EdgeSolution([.. inner.Select(edge => solution.Flows[edge])], [.. nodes.Select(node => solution.Prices[node])]);
    }

    public EdgeGraph Graph { get; }

    public EdgeSolution Start { get; }

    /// <summary>Writes an optimum of the pockets into the whole solution, and says whether that is now optimal too.</summary>
    public bool Mend(EdgeSolution optimum, Workers workers)
    {
        for (int index = 0; index < inner.Count; index++)
        {
            solution.Flows[inner[index]] = optimum.Flows[index];
        }

        for (int index = 0; index < nodes.Count; index++)
        {
            solution.Prices[nodes[index]] = optimum.Prices[index];
        }

        bool optimal = true;
        workers.ForSlices(whole.EdgeCount, (_, start, end) =>
        {
            for (int edge = start; edge < end; edge++)
            {
                (long left, long right) = whole.CurveOf(edge).Slopes(solution.Flows[edge]);
                long rise = solution.Prices[whole.EdgeStore[edge].To] - solution.Prices[whole.EdgeStore[edge].From];
                if (rise < left || rise > right)
                {
                    optimal = false;
                }
            }
        });
        return optimal;
    }
}
