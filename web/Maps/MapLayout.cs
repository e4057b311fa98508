using Cemnf.Flow;
using Cemnf.V1;

namespace Cemnf.Web.Maps;

/// <summary>
/// A place, with north and up larger; and a number of steps aside, which keep their size on the screen as the map is zoomed.
/// </summary>
internal readonly record struct Spot(float X, float Y, float Right = 0, float Up = 0)
{
    public float[] Numbers => (Right, Up) is (0, 0) ? [X, Y] : [X, Y, Right, Up];

    public Spot Aside(double steps, double angle) => new(X, Y, (float)(steps * Math.Cos(angle)), (float)(steps * Math.Sin(angle)));
}

/// <summary>Where a scenario's nodes are drawn: at their coordinates, or else by how they are joined.</summary>
internal sealed class MapLayout
{
    private readonly Lock fitting = new();
    private (double? X, double? Y)[] given = [];
    private int[] storeNodes = [];

    public Spot[] Nodes { get; private set; } = [];

    /// <summary>Null for a store at an unknown node.</summary>
    public Spot?[] Stores { get; private set; } = [];

    /// <summary>By line, and then by converter: the positions of its first two nodes, or −1 for an unknown one.</summary>
    public (int From, int To)[] Ends { get; private set; } = [];

    /// <summary>What degrees of longitude are multiplied by. Null if the coordinates are no degrees.</summary>
    public double? Narrowing { get; private set; }

    public string Note { get; private set; } = "";

    /// <summary>Does nothing unless the coordinates or the connections have changed.</summary>
    public void Fit(Scenario scenario)
    {
        Dictionary<string, int> rows =
            scenario.Nodes.Index().DistinctBy(each => each.Item.Id).ToDictionary(each => each.Item.Id, each => each.Index);
        int Row(string? id) => rows.GetValueOrDefault(id ?? "", -1);
        (int From, int To)[] ends =
        [
            .. scenario.Lines.Select(line => (Row(line.From), Row(line.To))),
            .. scenario.Converters.Select(converter => (Row(converter.From), Row(converter.Outlets.FirstOrDefault()?.Node))),
        ];
        int[] stores = [.. scenario.Stores.Select(store => Row(store.Node))];
        (double? X, double? Y)[] places =
            [.. scenario.Nodes.Select(node => node is { HasLongitude: true, HasLatitude: true }
                ? (node.Longitude, node.Latitude)
                : default((double?, double?)))];
        lock (fitting)
        {
            if (!ends.SequenceEqual(Ends) || !places.SequenceEqual(given) || !stores.SequenceEqual(storeNodes))
            {
                (Ends, given, storeNodes, Narrowing) = (ends, places, stores, null);
                Place();
            }
        }
    }

    private void Place()
    {
        (int From, int To)[] arcs = [.. Ends.Where(line => line is ( >= 0, >= 0)).SelectMany(line => new[] { line, (line.To, line.From) })];
        var neighbours = Adjacency.Of(given.Length, arcs.Length, arc => arcs[arc].From);
        foreach (ref int arc in neighbours.All)
        {
            arc = arcs[arc].To;
        }

        int missing = given.Count(place => place.X is null);
        (double[] x, double[] y) = 2 * missing > given.Length ? GraphLayout.Of(neighbours, given.Length) : Project(neighbours);
        Note = 2 * missing > given.Length ? "The nodes have no coordinates, so they are laid out by their connections."
            : missing > 0 ? $"{missing:N0} of the nodes have no coordinates, and are put beside their neighbours."
            : "";
        Nodes = [.. x.Zip(y, (east, north) => new Spot(Finite(east), Finite(north)))];
        FanOut(neighbours);
    }

    /// <summary>
    /// Of the nodes at one place, the best connected stays, and the others circle it. Each node's stores are a step further out.
    /// </summary>
    private void FanOut(Adjacency neighbours)
    {
        Stores = new Spot?[storeNodes.Length];
        ILookup<int, int> storesAt = Enumerable.Range(0, storeNodes.Length).ToLookup(store => storeNodes[store]);
        foreach (IGrouping<Spot, int> place in Enumerable.Range(0, Nodes.Length).ToLookup(node => Nodes[node]))
        {
            int hub = place.MaxBy(node => neighbours[node].Length);
            int spokes = place.Count() - 1 + storesAt[hub].Count();
            (double steps, double angle) = (Math.Max(1, Math.Sqrt(spokes / 6.0)), 0.7);
            double turn = Math.Min(2 * Math.PI / spokes, 1.3);
            foreach (int node in place.Where(node => node != hub))
            {
                Nodes[node] = place.Key.Aside(steps, angle);
                storesAt[node].Index().ToList()
                    .ForEach(each => Stores[each.Item] = place.Key.Aside(steps + 0.75, angle + (0.4 * each.Index)));
                angle += turn;
            }

            storesAt[hub].Index().ToList().ForEach(each => Stores[each.Item] = place.Key.Aside(steps, angle + (turn * each.Index)));
        }
    }

    private static float Finite(double value) => (float)Math.Clamp(double.IsNaN(value) ? 0 : value, -1e30, 1e30);

    /// <summary>Degrees of longitude are narrowed for the middle latitude. Other units are drawn as they are.</summary>
    private (double[] X, double[] Y) Project(Adjacency neighbours)
    {
        var queue = new Queue<int>(Enumerable.Range(0, given.Length).Where(node => given[node].X is not null));
        double middle = queue.Select(node => given[node].Y!.Value).DefaultIfEmpty().Average();
        bool areDegrees = given.All(place => Math.Abs(place.Y ?? 0) <= 85 && Math.Abs(place.X ?? 0) <= 180);
        Narrowing = areDegrees ? Math.Cos(double.DegreesToRadians(middle)) : null;
        double narrowing = Narrowing ?? 1;
        double centre = queue.Select(node => given[node].X!.Value * narrowing).DefaultIfEmpty().Average();
        double[] x = Array.ConvertAll(given, place => place.X * narrowing ?? centre);
        double[] y = Array.ConvertAll(given, place => place.Y ?? middle);
        double step = given.Length == 0 ? 0 : Math.Max(x.Max() - x.Min(), y.Max() - y.Min()) / 25;
        bool[] placed = Array.ConvertAll(given, place => place.X is not null);
        while (queue.TryDequeue(out int node))
        {
            foreach (int next in neighbours[node])
            {
                if (!placed[next])
                {
                    (x[next], y[next], placed[next]) =
                        (x[node] + (step * Math.Cos(2.4 * next)), y[node] + (step * Math.Sin(2.4 * next)), true);
                    queue.Enqueue(next);
                }
            }
        }

        return (x, y);
    }
}
