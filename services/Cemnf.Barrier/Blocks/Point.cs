using System.Runtime.InteropServices;
using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Newton;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Blocks;

/// <summary>A block's part of a step.</summary>
internal sealed class Direction(Shape shape, int groups, Arena arena)
{
    private readonly Slab<Lanes> amounts = arena.New<Lanes>((long)groups * shape.Columns.Length);
    private readonly Slab<Lanes> estimates = arena.New<Lanes>(2L * groups * shape.Columns.Length);
    private readonly Slab<Lanes> prices = arena.New<Lanes>((long)groups * shape.Rows);

    /// <summary>Laid out as the border, with a 0 at the end for columns that have no option.</summary>
    public double[] Border { get; } = new double[shape.Width + 1];

    public Slab<Lanes> Amounts(int group) => amounts.From((nint)group * shape.Columns.Length);

    /// <summary>For each column: that of its lower bound, and then of its upper one.</summary>
    public Slab<Lanes> Estimates(int group) => estimates.From((nint)group * 2 * shape.Columns.Length);

    public Slab<Lanes> Prices(int group) => prices.From((nint)group * shape.Rows);
}

/// <summary>A block's part of the present point: its variables and its prices, group by group.</summary>
internal sealed class Point
{
    private readonly Shape shape;
    private readonly Arena arena;
    private readonly Slab<Lanes> all;
    private Slab<Lanes>? saved;

    public Point(Shape shape, int periods, double[] profiles, Arena arena)
    {
        this.shape = shape;
        this.arena = arena;
        Groups = new Group[Arena.Vectors(periods)];
        Slab<Lanes> values = arena.New<Lanes>((long)Groups.Length * shape.Profiles);
        profiles.CopyTo(values.Numbers(Groups.Length * shape.Profiles));
        for (int at = 0; at < Groups.Length; at++)
        {
            int count = Math.Min(Lanes.Count, periods - (at * Lanes.Count));
            Groups[at] = new Group(at, count, at == Groups.Length - 1, values.From((nint)at * shape.Profiles));
        }

        all = arena.New<Lanes>((long)Groups.Length * LengthOfGroup(shape));
    }

    public Group[] Groups { get; }

    /// <summary>In vectors.</summary>
    public static int LengthOfGroup(Shape shape) => (5 * shape.Columns.Length) + shape.Rows;

    public Span<Variable> Variables(int group) => MemoryMarshal.Cast<Lanes, Variable>(Of(group).Take(5 * shape.Columns.Length));

    public Slab<Lanes> Prices(int group) => Of(group).From(5 * shape.Columns.Length);

    /// <summary>Returns the number of bounds, and the most that amounts within the horizon could cost.</summary>
    public Tally Start(in Order order, double[] built)
    {
        Lanes bounds = default, dearest = default;
        foreach (Group group in Groups)
        {
            Span<Variable> variables = Variables(group.Number);
            for (int at = 0; at < variables.Length; at++)
            {
                ref readonly ColumnShape column = ref shape.Columns[at];
                (Lanes least, Lanes most) = Range(column, group, built);
                Lanes cost = column.Cost.In(group.Profiles);
                variables[at] = Variable.Start(
                    least, most, cost, Math.Abs(column.Most.Scale) < Figure.Far ? Variable.Room : Variable.OpenRoom, order.Product);
                bounds += variables[at].Bounds;
                dearest += Lanes.Abs(cost) * Lanes.Min(Lanes.Max(most, -least), Lanes.All(order.Horizon));
            }
        }

        return new Tally { Bounds = bounds.Sum(), Cost = dearest.Sum() };
    }

    public void Step(in Order order, Direction direction)
    {
        ColumnShape[] columns = shape.Columns;
        foreach (Group group in Groups)
        {
            Span<Variable> variables = Variables(group.Number);
            (Slab<Lanes> steps, Slab<Lanes> estimates, Slab<Lanes> profiles) =
                (direction.Amounts(group.Number), direction.Estimates(group.Number), group.Profiles);
            for (int at = 0; at < variables.Length; at++)
            {
                ref readonly ColumnShape column = ref columns[at];
                ref Variable variable = ref variables[at];
                double built = direction.Border[column.Option];
                variable.Amount += steps[at] * order.Primal;
                variable.Lower.Step(order, estimates[2 * at], steps[at] - (column.Low.In(profiles) * built));
                variable.Upper.Step(order, estimates[(2 * at) + 1], (column.High.In(profiles) * built) - steps[at]);
            }

            Dense.AddRow(Prices(group.Number), order.Dual, direction.Prices(group.Number), 0, shape.Rows);
        }
    }

    public void Seat(in Order order, Direction direction, double[] built)
    {
        foreach (Group group in Groups)
        {
            Span<Variable> variables = Variables(group.Number);
            for (int at = 0; at < variables.Length; at++)
            {
                variables[at].Amount += order.Primal > 0 ? direction.Amounts(group.Number)[at] : Lanes.Zero;
                if (order.Tidies && shape.Columns[at].Undoes)
                {
                    Variable.Net(ref variables[at - 1], ref variables[at], order.Snap);
                }
            }

            for (int at = 0; at < variables.Length; at++)
            {
                (Lanes least, Lanes most) = Range(shape.Columns[at], group, built);
                variables[at].Seat(variables[at].Amount, least, most, order);
                if (order.Tidies && shape.Columns[at].Undoes)
                {
                    variables[at].GiveWay(Lanes.Greater(variables[at - 1].Amount, Lanes.Zero));
                    variables[at - 1].GiveWay(Lanes.Greater(variables[at].Amount, Lanes.Zero));
                }
            }
        }
    }

    /// <summary>The last levels, and what the first period pays for the levels before it.</summary>
    public double[] Ends()
    {
        double[] ends = new double[shape.Width];
        for (int level = 0; level < shape.Levels; level++)
        {
            Term carry = shape.Carries[level];
            ends[shape.FirstStart + level] = (carry.In(Groups[0].Profiles) * Prices(0)[carry.Row])[0];
            ends[shape.FirstEnd + level] = Variables(Groups.Length - 1)[shape.FirstLevel + level].Amount[Groups[^1].Count - 1];
        }

        return ends;
    }

    public void Save() => Copy(all, saved ??= arena.New<Lanes>((long)Groups.Length * LengthOfGroup(shape)));

    public void Restore() => Copy(saved!.Value, all);

    /// <summary>Everything about some groups, as numbers.</summary>
    public Span<double> Whole(int first, int count) => Of(first).Numbers(count * LengthOfGroup(shape));

    /// <summary>For each of some groups: its amounts, and then its prices.</summary>
    public double[] Read(int first, int count)
    {
        double[] values = new double[count * (shape.Columns.Length + shape.Rows) * Lanes.Count];
        Span<Lanes> rest = MemoryMarshal.Cast<double, Lanes>(values.AsSpan());
        for (int group = first; group < first + count; group++, rest = rest[(shape.Columns.Length + shape.Rows)..])
        {
            Span<Variable> variables = Variables(group);
            for (int at = 0; at < variables.Length; at++)
            {
                rest[at] = variables[at].Amount;
            }

            Prices(group).Take(shape.Rows).CopyTo(rest[variables.Length..]);
        }

        return values;
    }

    private static (Lanes Least, Lanes Most) Range(in ColumnShape column, Group group, double[] border)
    {
        double built = column.Option < border.Length ? border[column.Option] : 0;
        return (
            column.Least.In(group.Profiles) + (column.Low.In(group.Profiles) * built),
            column.Most.In(group.Profiles) + (column.High.In(group.Profiles) * built));
    }

    private Slab<Lanes> Of(int group) => all.From((nint)group * LengthOfGroup(shape));

    private void Copy(Slab<Lanes> from, Slab<Lanes> to) =>
        from.Take(Groups.Length * LengthOfGroup(shape)).CopyTo(to.Take(Groups.Length * LengthOfGroup(shape)));
}
