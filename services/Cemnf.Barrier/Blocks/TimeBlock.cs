using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Newton;
using Cemnf.Barrier.Structure;
using Cemnf.Flow.Distributed;

namespace Cemnf.Barrier.Blocks;

/// <summary>All that a block of time is made from.</summary>
/// <param name="Shape">Of each period.</param>
/// <param name="Periods">How many it has.</param>
/// <param name="Profiles">By group, by profile, and by period.</param>
internal sealed record BlockData(Shape Shape, int Periods, double[] Profiles)
{
    public static BlockData Parse(byte[] bytes)
    {
        var reader = new WireReader(bytes);
        return new BlockData(Shape.Read(ref reader), reader.Take<int>(), reader.TakeAll<double>());
    }

    public byte[] ToBytes() => Shape.Write(new WireWriter()).Put(Periods).PutAll<double>(Profiles).ToArray();
}

/// <summary>
/// Some consecutive periods, kept for a whole solve by a thread or a grain. It carries out the orders of <see cref="Verb"/>.
/// </summary>
internal sealed class TimeBlock
{
    private readonly Arena arena = new();
    private readonly Point point;
    private readonly Direction[] directions;
    private readonly Linearisation system;
    private readonly Elimination elimination;
    private readonly Sweeps sweeps;

    public TimeBlock(BlockData data, Pattern? pattern = null)
    {
        Shape shape = data.Shape;
        pattern ??= new Pattern(shape);
        point = new Point(shape, data.Periods, data.Profiles, arena);
        int groups = point.Groups.Length;
        var work = new RowWork(shape, arena);
        var network = new NetworkFactor(shape, pattern, groups, arena);
        var stores = new StoreSweep(shape, data.Periods, arena);
        directions = [new Direction(shape, groups, arena), new Direction(shape, groups, arena)];
        system = new Linearisation(shape, point, work, arena);
        elimination = new Elimination(shape, pattern, network, stores, arena);
        sweeps = new Sweeps(shape, point, system, network, stores, work, arena);
    }

    /// <summary>The memory for each period: the point and its saved copy, two directions, the linearisation and the factors.</summary>
    public static long BytesPerPeriod(Shape shape, Pattern pattern) => sizeof(double)
        * ((2L * Point.LengthOfGroup(shape)) + (9L * shape.Columns.Length) + (4L * shape.Rows) + shape.Profiles + pattern.EntryRows.Length
            + ((long)Lanes.Count * StoreSweep.PackedLength(shape.StoreRows)) + shape.StoreRows);

    public Message<Tally> Execute(Message<Order> message, CancellationToken cancellation)
    {
        (Order order, double[] values) = message;
        Direction direction = directions[order.Direction];
        Message<Tally> report = order.Verb switch
        {
            Verb.Survey => system.Survey(order, values),
            Verb.Factor => new(default, system.Factor(elimination, values, cancellation)),
            Verb.StartDirection => new(default, sweeps.StartDirection(order, direction, directions[1 - order.Direction])),
            Verb.Move => sweeps.Move(direction, values),
            Verb.Measure => new(sweeps.Measure(direction), []),
            Verb.Refine => new(default, sweeps.Refine(direction)),
            Verb.Read => new(default, point.Read(order.FirstGroup, order.Groups)),
            Verb.Export => new(default, point.Whole(order.FirstGroup, order.Groups).ToArray()),
            _ => new(Change(order, direction, values), point.Ends()),
        };
        GC.KeepAlive(arena);
        return report;
    }

    private Tally Change(in Order order, Direction direction, double[] values)
    {
        switch (order.Verb)
        {
            case Verb.Start:
                return point.Start(order, values);
            case Verb.Step:
                point.Step(order, direction);
                break;
            case Verb.Seat:
                point.Seat(order, direction, values);
                break;
            case Verb.Save:
                point.Save();
                break;
            case Verb.Restore:
                point.Restore();
                break;
            case Verb.Import:
                values.CopyTo(point.Whole(order.FirstGroup, order.Groups));
                break;
        }

        return default;
    }
}
