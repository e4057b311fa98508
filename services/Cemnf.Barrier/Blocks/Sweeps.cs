using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Newton;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Blocks;

/// <summary>
/// A block's part in solving the Newton system. Each sweep goes forward through time with what the rows lack, and back with the prices
/// that make it up. The first holds the border still. The second makes up only what the border's move upset: near the optimum the periods
/// alone are nearly singular, and the true residual would not cancel the first sweep's error.
/// <para>
/// Amounts are summed from corrections, and never worked out again from the prices, which would multiply their rounding by the largest
/// compliance.
/// </para>
/// </summary>
internal sealed class Sweeps(
    Shape shape, Point point, Linearisation system, NetworkFactor network, StoreSweep stores, RowWork work, Arena arena)
{
    /// <summary>What the rows lack, which a sweep turns into prices in place.</summary>
    private readonly Slab<Lanes> rights = arena.New<Lanes>((long)point.Groups.Length * shape.Rows);

    /// <summary>The columns that count in limits.</summary>
    private readonly int[] counted =
        Array.FindAll([.. Enumerable.Range(0, shape.Columns.Length)], at => shape.Columns[at].End > shape.Columns[at].LimitStart);

    public double[] StartDirection(in Order order, Direction direction, Direction before)
    {
        Array.Clear(direction.Border);
        work.Begin([], []);
        foreach (Group group in point.Groups)
        {
            system.Residuals(group.Number).Take(shape.Rows).CopyTo(work.Lacks.Take(shape.Rows));
            direction.Prices(group.Number).Take(shape.Rows).Clear();
            SetEstimates(order, group, direction, before);
            Yield(group, direction);
            work.Close(group, Rights(group.Number));
            Forward(group);
        }

        Back(direction, testsRatios: false);
        return work.TakeBorder();
    }

    public Message<Tally> Move(Direction direction, double[] border)
    {
        double[] move = [.. border, 0];
        for (int place = shape.Limits; place < shape.Width; place++)
        {
            work.Border[place] = system.Curvatures[place] * -move[place];
        }

        for (int level = 0; level < shape.Levels; level++)
        {
            move[shape.FirstStart + level] += system.StartShares[level] * move[shape.Columns[shape.FirstLevel + level].Option];
        }

        for (int place = 0; place < move.Length; place++)
        {
            direction.Border[place] += move[place];
        }

        work.Begin(move.AsSpan(0, shape.Limits), move.AsSpan(shape.FirstStart, shape.Levels));
        foreach (Group group in point.Groups)
        {
            Follow(group, direction, move);
            work.Close(group, Rights(group.Number));
            Forward(group);
        }

        Tally tally = Back(direction, testsRatios: true);
        return new Message<Tally>(tally, work.TakeBorder());
    }

    public Tally Measure(Direction direction)
    {
        Lanes worst = default;
        (ColumnShape[] columns, Term[] terms) = (shape.Columns, shape.Terms);
        work.Begin([], direction.Border.AsSpan(shape.FirstStart, shape.Levels));
        foreach (Group group in point.Groups)
        {
            (Slab<Lanes> steps, Slab<Lanes> lacks, Slab<Lanes> left) = (direction.Amounts(group.Number), work.Lacks, Rights(group.Number));
            system.Residuals(group.Number).Take(shape.Rows).CopyTo(lacks.Take(shape.Rows));
            for (int at = 0; at < columns.Length; at++)
            {
                RowWork.Supply(terms, columns[at].Start, columns[at].LimitStart, group.Profiles, lacks, steps[at]);
            }

            work.Close(group, left);
            for (int row = 0; row < shape.Rows; row++)
            {
                worst = Lanes.Max(worst, Lanes.Abs(left[row]));
            }
        }

        return new Tally { Imbalance = worst.Largest() };
    }

    public double[] Refine(Direction direction)
    {
        Array.ForEach(point.Groups, Forward);
        Back(direction, testsRatios: false);
        return work.TakeBorder();
    }

    private Slab<Lanes> Rights(int group) => rights.From((nint)group * shape.Rows);

    private void SetEstimates(in Order order, Group group, Direction direction, Direction before)
    {
        (Slab<Lanes> estimates, Slab<Lanes> profiles) = (direction.Estimates(group.Number), group.Profiles);
        if (order.Goal == Goal.Predict)
        {
            estimates.Take(2 * shape.Columns.Length).Clear();
            return;
        }

        (Slab<Lanes> steps, Slab<Lanes> earlier, ColumnShape[] columns) =
            (before.Amounts(group.Number), before.Estimates(group.Number), shape.Columns);
        Span<Variable> variables = point.Variables(group.Number);
        for (int at = 0; at < variables.Length; at++)
        {
            ref readonly ColumnShape column = ref columns[at];
            double built = before.Border[column.Option];
            estimates[2 * at] = variables[at].Lower.Estimate(order, earlier[2 * at], steps[at] - (column.Low.In(profiles) * built));
            estimates[(2 * at) + 1] =
                variables[at].Upper.Estimate(order, earlier[(2 * at) + 1], (column.High.In(profiles) * built) - steps[at]);
        }
    }

    /// <summary>Each column yields to its bounds' estimates and its reduced cost, and passes some of that force on to its option.</summary>
    private void Yield(Group group, Direction direction)
    {
        (ColumnShape[] columns, Term[] terms, int number) = (shape.Columns, shape.Terms, group.Number);
        (Slab<Lanes> profiles, Slab<Lanes> lacks, Slab<Lanes> forces) = (group.Profiles, work.Lacks, work.Border);
        (Slab<Lanes> compliances, Slab<Lanes> shares, Slab<Lanes> reducedCosts) =
            (system.Compliances(number), system.Shares(number), system.ReducedCosts(number));
        (Slab<Lanes> steps, Slab<Lanes> estimates) = (direction.Amounts(number), direction.Estimates(number));
        int firstLevel = group.IsLast ? shape.FirstLevel : columns.Length;
        for (int at = 0; at < columns.Length; at++)
        {
            ref readonly ColumnShape column = ref columns[at];
            Lanes up = estimates[2 * at], down = estimates[(2 * at) + 1], share = shares[at];
            Lanes force = up - down - reducedCosts[at];
            forces[column.Option] += ((share - column.Low.In(profiles)) * up) + ((column.High.In(profiles) - share) * down)
                - (share * reducedCosts[at]);
            RowWork.Supply(terms, column.Start, column.LimitStart, profiles, lacks, steps[at] = compliances[at] * force);
            if (at >= firstLevel)
            {
                PushLastLevel(group, at, force);
            }
        }
    }

    /// <summary>Each column follows its option, and yields to the limits' prices.</summary>
    private void Follow(Group group, Direction direction, double[] move)
    {
        (ColumnShape[] columns, Term[] terms, int number) = (shape.Columns, shape.Terms, group.Number);
        (Slab<Lanes> profiles, Slab<Lanes> lacks, Slab<Lanes> prices, Slab<Lanes> forces) =
            (group.Profiles, work.Lacks, work.Prices, work.Border);
        (Slab<Lanes> compliances, Slab<Lanes> shares, Slab<Lanes> steps) =
            (system.Compliances(number), system.Shares(number), direction.Amounts(number));
        int firstLevel = group.IsLast ? shape.FirstLevel : columns.Length;
        for (int at = 0; at < columns.Length; at++)
        {
            ref readonly ColumnShape column = ref columns[at];
            if (column.Option == move.Length - 1 && column.LimitStart == column.End && at < firstLevel)
            {
                continue;
            }

            Lanes force = RowWork.Earnings(terms, column.LimitStart, column.End, profiles, prices);
            Lanes step = (compliances[at] * force) + (shares[at] * move[column.Option]);
            forces[column.Option] += shares[at] * force;
            if (at >= firstLevel)
            {
                PushLastLevel(group, at, force);
                step += Lanes.Only(move[shape.FirstEnd + at - firstLevel], group.Count - 1);
            }

            steps[at] += step;
            RowWork.Supply(terms, column.Start, column.LimitStart, profiles, lacks, step);
        }
    }

    private void PushLastLevel(Group group, int column, Lanes force) =>
        work.Border.Lane(shape.FirstEnd + column - shape.FirstLevel, 0) += force[group.Count - 1];

    private void Forward(Group group)
    {
        network.Forward(group.Number, Rights(group.Number));
        stores.Forward(group.Number, group.Count, Rights(group.Number).From(shape.NetworkRows));
    }

    private Tally Back(Direction direction, bool testsRatios)
    {
        Tally tally = default;
        work.Begin([], []);
        for (int number = point.Groups.Length - 1; number >= 0; number--)
        {
            Group group = point.Groups[number];
            int next = group.IsLast ? 0 : number + 1;
            stores.Back(
                number, group.Count, Rights(number).From(shape.NetworkRows), group.IsLast ? null : Rights(next).From(shape.NetworkRows));
            network.Back(number, Rights(number));
            Dense.AddRow(direction.Prices(number), 1, Rights(number), 0, shape.Rows);
            work.Price(group, Rights(number), point.Groups[next], Rights(next), []);
            Respond(group, direction.Amounts(number));
            tally += testsRatios ? TestRatios(group, direction) : default;
        }

        for (int level = 0; level < shape.Levels; level++)
        {
            double force = (shape.Carries[level].In(point.Groups[0].Profiles) * Rights(0)[shape.Carries[level].Row]).First;
            work.Border.Lane(shape.FirstStart + level, 0) += force;
            work.Border.Lane(shape.Columns[shape.FirstLevel + level].Option, 0) += system.StartShares[level] * force;
        }

        return tally;
    }

    /// <summary>Each column yields to the new prices. The limits' sums are then taken of the whole direction.</summary>
    private void Respond(Group group, Slab<Lanes> steps)
    {
        (ColumnShape[] columns, Term[] terms) = (shape.Columns, shape.Terms);
        (Slab<Lanes> profiles, Slab<Lanes> prices, Slab<Lanes> forces) = (group.Profiles, work.Prices, work.Border);
        (Slab<Lanes> compliances, Slab<Lanes> shares) = (system.Compliances(group.Number), system.Shares(group.Number));
        (int firstLevel, int none) = (group.IsLast ? shape.FirstLevel : columns.Length, shape.Width);
        for (int at = 0; at < columns.Length; at++)
        {
            ref readonly ColumnShape column = ref columns[at];
            Lanes force = RowWork.Earnings(terms, column.Start, column.LimitStart, profiles, prices);
            steps[at] += compliances[at] * force;
            if (column.Option != none)
            {
                forces[column.Option] += shares[at] * force;
            }

            if (at >= firstLevel)
            {
                PushLastLevel(group, at, force);
            }
        }

        foreach (int at in counted)
        {
            RowWork.Supply(terms, columns[at].LimitStart, columns[at].End, profiles, forces.From(-shape.FirstLimitRow), -steps[at]);
        }
    }

    private Tally TestRatios(Group group, Direction direction)
    {
        RatioTest test = default;
        (Slab<Lanes> steps, Slab<Lanes> estimates, Slab<Lanes> profiles) =
            (direction.Amounts(group.Number), direction.Estimates(group.Number), group.Profiles);
        Span<Variable> variables = point.Variables(group.Number);
        for (int at = 0; at < variables.Length; at++)
        {
            ref readonly ColumnShape column = ref shape.Columns[at];
            double built = direction.Border[column.Option];
            test.Add(variables[at].Lower, estimates[2 * at], steps[at] - (column.Low.In(profiles) * built));
            test.Add(variables[at].Upper, estimates[(2 * at) + 1], (column.High.In(profiles) * built) - steps[at]);
        }

        return test.Tally;
    }
}
