using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Newton;
using Cemnf.Barrier.Structure;
using static Cemnf.Barrier.Kernels.Lanes;

namespace Cemnf.Barrier.Blocks;

/// <summary>
/// A block's Newton system at the present point.
/// <para>
/// Bounds that grow with an option add no rows. A column's step is written as x′ + <i>share</i> × the option's step, where the share is the
/// mean of its two bounds' shares, weighted by their curvatures. The curvature in x′ and the options is then diagonal. Its inverse is the
/// column's <i>compliance</i>. The last levels belong to the border, so here their compliance is 0.
/// </para>
/// </summary>
internal sealed class Linearisation(Shape shape, Point point, RowWork work, Arena arena)
{
    /// <summary>The curvature of what cannot move.</summary>
    public const double Immovable = 1e60;

    private readonly Slab<Lanes> byColumn = arena.New<Lanes>(3L * point.Groups.Length * shape.Columns.Length);
    private readonly Slab<Lanes> residuals = arena.New<Lanes>((long)point.Groups.Length * shape.Rows);

    /// <summary>By place in the border, and one more: what this block adds to its curvature.</summary>
    public Slab<Lanes> Curvatures { get; } = arena.New<Lanes>(shape.Width + 1);

    /// <summary>By level: the share of the one before the first period.</summary>
    public double[] StartShares { get; private set; } = [];

    public Slab<Lanes> Compliances(int group) => byColumn.From((nint)3 * group * shape.Columns.Length);

    public Slab<Lanes> Shares(int group) => Compliances(group).From(shape.Columns.Length);

    public Slab<Lanes> ReducedCosts(int group) => Compliances(group).From(2 * shape.Columns.Length);

    /// <summary>By row: what it lacks.</summary>
    public Slab<Lanes> Residuals(int group) => residuals.From((nint)group * shape.Rows);

    public Message<Tally> Survey(in Order order, double[] border)
    {
        Tally tally = default;
        work.Begin(border.AsSpan(0, shape.Limits), border.AsSpan(shape.FirstStart, shape.Levels));
        Curvatures.Take(shape.Width + 1).Clear();
        foreach (Group group in point.Groups)
        {
            int next = group.IsLast ? 0 : group.Number + 1;
            Slab<Lanes> prices = point.Prices(group.Number);
            work.Price(group, prices, point.Groups[next], point.Prices(next), border.AsSpan(shape.FirstEnd, shape.Levels));
            for (int row = 0; row < shape.Rows; row++)
            {
                work.Lacks[row] = shape.Rights[row].In(group.Profiles);
            }

            tally += SurveyColumns(order, group);
            Slab<Lanes> lacks = Residuals(group.Number);
            work.Close(group, lacks);
            Lanes worst = default, worth = default;
            for (int row = 0; row < shape.Rows; row++)
            {
                worst = Max(worst, Abs(lacks[row]));
                worth -= lacks[row] * prices[row];
            }

            tally += new Tally { Imbalance = worst.Largest(), Regret = worth.Sum() };
        }

        double[] report = work.TakeBorder();
        for (int limit = 0; limit < shape.Limits; limit++)
        {
            report[limit] = -work.Lacks[shape.FirstLimitRow + limit].Sum();
        }

        HandOverLastLevels(report);
        return new Message<Tally>(tally, report);
    }

    public double[] Factor(Elimination elimination, double[] border, CancellationToken cancellation)
    {
        StartShares = border[shape.FirstStart..shape.FirstEnd];
        elimination.Begin();
        foreach (Group group in point.Groups)
        {
            cancellation.ThrowIfCancellationRequested();
            elimination.Take(group, Compliances(group.Number), Shares(group.Number), StartShares);
        }

        elimination.End();
        for (int place = shape.Limits; place < shape.Width; place++)
        {
            elimination.Add(place, place, Curvatures[place].Sum());
        }

        Group last = point.Groups[^1];
        for (int level = 0; level < shape.Levels; level++)
        {
            ColumnShape column = shape.Columns[shape.FirstLevel + level];
            foreach (Term term in shape.Terms[column.LimitStart..column.End])
            {
                elimination.Add(term.Row - shape.FirstLimitRow, shape.FirstEnd + level, -term.In(last.Profiles)[last.Count - 1]);
            }
        }

        return elimination.Border;
    }

    private Tally SurveyColumns(in Order order, Group group)
    {
        (ColumnShape[] columns, Term[] terms) = (shape.Columns, shape.Terms);
        (Slab<Lanes> profiles, Slab<Lanes> prices, Slab<Lanes> lacks, Slab<Lanes> rents) =
            (group.Profiles, work.Prices, work.Lacks, work.Border);
        (Slab<Lanes> compliances, Slab<Lanes> shares, Slab<Lanes> reducedCosts) =
            (Compliances(group.Number), Shares(group.Number), ReducedCosts(group.Number));
        Span<Variable> variables = point.Variables(group.Number);
        Lanes total = default, regret = default, products = default, largest = default;
        for (int at = 0; at < variables.Length; at++)
        {
            ref readonly ColumnShape column = ref columns[at];
            ref readonly Variable variable = ref variables[at];
            Lanes cost = column.Cost.In(profiles), low = column.Low.In(profiles), high = column.High.In(profiles);
            Lanes reducedCost = cost - RowWork.Earnings(terms, column.Start, column.End, profiles, prices);
            RowWork.Supply(terms, column.Start, column.End, profiles, lacks, variable.Amount);
            total += cost * variable.Amount;
            regret += variable.Regret(reducedCost, order.Horizon);
            products += variable.Products;
            largest = Max(largest, Abs(variable.Amount));
            rents[column.Option] -= reducedCost * Select(Greater(reducedCost, Zero), low, high);

            Lanes below = variable.Lower.Multiplier / variable.Lower.Slack, above = variable.Upper.Multiplier / variable.Upper.Slack;
            Lanes lean = above / (below + above + All(1e-300)), width = high - low;
            reducedCosts[at] = order.Projects ? Zero : reducedCost;
            compliances[at] = variable.Compliance(below + above, order.Product);
            shares[at] = low + (lean * width);
            Curvatures[column.Option] += below * lean * width * width;
        }

        return new Tally { Cost = total.Sum(), Regret = regret.Sum(), Products = products.Sum(), LargestAmount = largest.Largest() };
    }

    private void HandOverLastLevels(double[] report)
    {
        Group last = point.Groups[^1];
        for (int level = 0; level < shape.Levels; level++)
        {
            ref double compliance = ref Compliances(last.Number).Lane(shape.FirstLevel + level, last.Count - 1);
            Curvatures[shape.FirstEnd + level] = Only(compliance > 0 ? 1 / compliance : Immovable);
            report[shape.FirstEnd + level] = Shares(last.Number).Lane(shape.FirstLevel + level, last.Count - 1);
            compliance = 0;
        }
    }
}
