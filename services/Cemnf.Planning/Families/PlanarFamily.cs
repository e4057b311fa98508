using Cemnf.Flow;
using Cemnf.V1;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;

namespace Cemnf.Planning.Families;

/// <summary>
/// A network like a power grid: random points in a square, about 1.5 two-way lines a node, few plants, wind in the north and
/// load in the south. The lines are the shortest spanning tree of the Delaunay triangulation, and some of its other edges.
/// </summary>
internal static class PlanarFamily
{
    private const double ExtraLineChance = 0.27;

    /// <summary>In units of the mean distance between neighbours, like every length here.</summary>
    private const double LongestExtraLine = 3;

    private static readonly double[] LineCapacities = [50, 100, 200, 400, 1000];

    public static Scenario Generate(int nodes, int seed)
    {
        var random = new Random(seed);
        double side = Math.Sqrt(nodes);
        var scenario = new Scenario { DisplayName = $"Planar network, {nodes} nodes" };
        var points = new Site[nodes];
        for (int node = 0; node < nodes; node++)
        {
            (double east, double north) = (random.NextDouble(), random.NextDouble());
            points[node] = new Site(node, east * side, north * side);
            scenario.Nodes.Add(new Node { Id = $"n{node}", Demand = random.Rounded(0, 100 * (1.2 - north), 2), ShortfallCost = 3000 });
            AddPlants(scenario, random, node, north);
        }

        var joined = new DisjointSets(nodes);
        foreach ((double length, int from, int to) in Neighbours(points, side))
        {
            if (joined.Join(from, to) || (random.NextDouble() < ExtraLineChance && length < LongestExtraLine))
            {
                scenario.Lines.Add(new Line
                {
                    Id = $"l{scenario.Lines.Count}",
                    From = scenario.Nodes[from].Id,
                    To = scenario.Nodes[to].Id,
                    Bidirectional = true,
                    Capacity = LineCapacities[random.Next(LineCapacities.Length)],
                    Cost = Math.Round(0.01 + (0.1 * length), 3),
                    Expansion = new Expansion { Limit = 2000, Cost = Math.Round(0.1 + (0.8 * length), 3) },
                });
            }
        }

        return scenario;
    }

    private static void AddPlants(Scenario scenario, Random random, int node, double north)
    {
        void Add(string commodity, double capacity, double cost, double limit, double buildCost) => scenario.Generators.Add(new Generator
        {
            Id = $"{commodity}{node}",
            Node = scenario.Nodes[node].Id,
            Commodity = commodity,
            Capacity = capacity,
            Cost = cost,
            Expansion = new Expansion { Limit = limit, Cost = buildCost },
        });

        if (random.NextDouble() < 0.06)
        {
            Add("gas", random.Rounded(50, 500, 1), random.Rounded(25, 70, 2), 300, random.Rounded(15, 30, 2));
        }

        if (random.NextDouble() < 0.2 * north)
        {
            Add("wind", random.Rounded(0, 100, 1), 0, 400, random.Rounded(25, 60, 2));
        }
    }

    /// <summary>The edges of the Delaunay triangulation, shortest first.</summary>
    private static List<(double Length, int From, int To)> Neighbours(Site[] points, double side)
    {
        // Each point is found by a walk from the last, so they go in along a snake of narrow strips.
        const double StripWidth = 3;
        var mesh = new QuadEdgeSubdivision(new Envelope(0, side, 0, side), tolerance: 0);
        var triangulator = new IncrementalDelaunayTriangulator(mesh);
        foreach (Site point in points.OrderBy(point => (int)(point.X / StripWidth))
            .ThenBy(point => (int)(point.X / StripWidth) % 2 == 0 ? point.Y : -point.Y))
        {
            triangulator.InsertSite(point);
        }

        var edges = new List<(double, int, int)>();
        foreach (QuadEdge edge in mesh.GetPrimaryEdges(includeFrame: false))
        {
            (var a, var b) = ((Site)edge.Orig, (Site)edge.Dest);
            edges.Add((a.Coordinate.Distance(b.Coordinate), Math.Min(a.Node, b.Node), Math.Max(a.Node, b.Node)));
        }

        edges.Sort();
        return edges;
    }

    private sealed class Site(int node, double x, double y) : Vertex(x, y)
    {
        public int Node { get; } = node;
    }
}
