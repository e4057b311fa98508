using System.Runtime.InteropServices;
using Cemnf.Barrier.Blocks;
using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Newton;
using Cemnf.Barrier.Structure;
using static Cemnf.Barrier.Kernels.Lanes;

namespace Cemnf.Barrier.Iteration;

/// <summary>
/// What belongs to no period: the options, the limits' values, and their prices. A limit is the equation "its sum − its value = 0",
/// and its value has the bounds. Each variable uses one lane, so that the periods' formulas serve here too.
/// </summary>
internal sealed class SharedVariables
{
    private readonly Option[] columns;
    private readonly Variable[] variables;
    private readonly double[] reducedCosts;

    /// <summary>By direction: for each variable, the estimate of its lower bound and then of its upper one.</summary>
    private readonly Lanes[][] estimates;

    public SharedVariables(Option[] options, Interval[] limits)
    {
        columns = [.. options, .. new Option[limits.Length]];
        for (int limit = 0; limit < limits.Length; limit++)
        {
            columns[options.Length + limit] = new Option(limits[limit], 0, [new Entry(limit, -1)]);
        }

        variables = new Variable[columns.Length];
        reducedCosts = new double[columns.Length];
        estimates = [new Lanes[2 * columns.Length], new Lanes[2 * columns.Length]];
        Prices = new double[limits.Length];
        Residuals = new double[limits.Length];
        Curvatures = new double[columns.Length];
    }

    public int Count => columns.Length;

    /// <summary>By limit.</summary>
    public double[] Prices { get; }

    /// <summary>By limit: what its equation lacks.</summary>
    public double[] Residuals { get; }

    public double[] Curvatures { get; }

    /// <summary>The whole point, as numbers.</summary>
    public double[] State
    {
        get => [.. MemoryMarshal.Cast<Variable, double>(variables), .. Prices];
        set
        {
            value.AsSpan(..^Prices.Length).CopyTo(MemoryMarshal.Cast<Variable, double>(variables.AsSpan()));
            value.AsSpan(^Prices.Length..).CopyTo(Prices);
        }
    }

    private int Options => columns.Length - Prices.Length;

    /// <summary>By option.</summary>
    public double[] Built() => Array.ConvertAll(variables[..Options], variable => variable.Amount.First);

    /// <summary>The limits' prices and what is built, as a block's border starts.</summary>
    public double[] Border() => [.. Prices, .. Built()];

    /// <summary>The bounds of every period push an option up against its cost, so a cheap one, such as a tank, starts large.</summary>
    public Tally Start(in Order order, int periods)
    {
        Tally tally = default;
        for (int at = 0; at < Count; at++)
        {
            (double least, double most) = columns[at].Range;
            double nearest = Math.Min(Math.Abs(least), Math.Abs(most));
            double room = at < Options ? Math.Clamp(0.1 * order.Product * periods / Math.Max(columns[at].Cost, 0), 2, 1e4)
                : nearest >= Figure.Far ? Variable.OpenRoom : Math.Max(Variable.OpenRoom, nearest / 2);
            double product = Math.Max(
                order.Product, at < Options ? Math.Min(columns[at].Cost * room / Variable.Dear, Variable.Dear * order.Product) : 0);
            variables[at] = Variable.Start(Only(least), Only(most), Only(columns[at].Cost), room, product);
            tally += new Tally { Bounds = variables[at].Bounds.Sum(), Cost = columns[at].Cost * Math.Min(most, order.Horizon) };
        }

        return tally;
    }

    /// <summary>Completes the blocks' survey, given their limits' sums and their rents.</summary>
    public Tally Survey(in Order order, ReadOnlySpan<double> sums, ReadOnlySpan<double> rents)
    {
        Tally tally = default;
        double[] sizes = new double[Prices.Length];
        for (int limit = 0; limit < Prices.Length; limit++)
        {
            Residuals[limit] = -sums[limit];
        }

        for (int at = 0; at < Count; at++)
        {
            Variable variable = variables[at];
            double amount = variable.Amount.First;
            double reducedCost = columns[at].Cost - Earnings(at, Prices);
            foreach (Entry count in columns[at].Counts)
            {
                Residuals[count.Row] -= count.Value.Scale * amount;
                sizes[count.Row] += Math.Abs(count.Value.Scale * amount);
            }

            Lanes curvature = (variable.Lower.Multiplier / variable.Lower.Slack) + (variable.Upper.Multiplier / variable.Upper.Slack);
            Curvatures[at] = variable.Compliance(curvature, order.Product).First is > 0 and double compliance
                ? 1 / compliance
                : Linearisation.Immovable;
            reducedCosts[at] = order.Projects ? 0 : reducedCost;
            tally += new Tally
            {
                Cost = columns[at].Cost * amount,
                Regret = variable.Regret(
                    Only(reducedCost - (at < Options ? rents[at] : 0)), Math.Max(order.Horizon, 10 * Math.Abs(amount))).First,
                Products = variable.Products.First,
                LargestAmount = at < Options ? amount : 0,
            };
        }

        for (int limit = 0; limit < Prices.Length; limit++)
        {
            tally += new Tally
            {
                Regret = -Prices[limit] * Residuals[limit],
                Imbalance = Math.Abs(Residuals[limit]) / Math.Max(sizes[limit], 1)
            };
        }

        return tally;
    }

    public void AddTo(BorderSystem system)
    {
        for (int at = 0; at < Count; at++)
        {
            system.Add(at, at, Curvatures[at]);
            Array.ForEach(columns[at].Counts, count => system.Add(at, system.FirstPrice + count.Row, -count.Value.Scale));
        }
    }

    /// <summary>Sets a new direction's estimates, given the steps of the one before, and adds its forces.</summary>
    public void StartDirection(in Order order, double[] before, double[] forces)
    {
        (Lanes[] own, Lanes[] earlier) = (estimates[order.Direction], estimates[1 - order.Direction]);
        for (int at = 0; at < Count; at++)
        {
            bool predicts = order.Goal == Goal.Predict;
            own[2 * at] = predicts ? default : variables[at].Lower.Estimate(order, earlier[2 * at], Only(before[at]));
            own[(2 * at) + 1] = predicts ? default : variables[at].Upper.Estimate(order, earlier[(2 * at) + 1], Only(-before[at]));
            forces[at] += (own[2 * at] - own[(2 * at) + 1]).First - reducedCosts[at];
        }
    }

    /// <summary>What a variable earns at some prices of the limits.</summary>
    public double Earnings(int at, ReadOnlySpan<double> prices)
    {
        double sum = 0;
        foreach (Entry count in columns[at].Counts)
        {
            sum += count.Value.Scale * prices[count.Row];
        }

        return sum;
    }

    /// <summary>Adds to the limits' sums what some steps of these variables do to them, less what they lacked.</summary>
    public void AddExcess(double[] steps, Span<double> sums)
    {
        for (int limit = 0; limit < sums.Length; limit++)
        {
            sums[limit] -= Residuals[limit];
        }

        for (int at = 0; at < Count; at++)
        {
            foreach (Entry count in columns[at].Counts)
            {
                sums[count.Row] += count.Value.Scale * steps[at];
            }
        }
    }

    public Tally TestRatios(int direction, double[] steps)
    {
        RatioTest test = default;
        for (int at = 0; at < Count; at++)
        {
            test.Add(variables[at].Lower, estimates[direction][2 * at], Only(steps[at]));
            test.Add(variables[at].Upper, estimates[direction][(2 * at) + 1], Only(-steps[at]));
        }

        return test.Tally;
    }

    public void Step(in Order order, double[] steps, ReadOnlySpan<double> priceSteps)
    {
        for (int at = 0; at < Count; at++)
        {
            variables[at].Amount += Only(order.Primal * steps[at]);
            variables[at].Lower.Step(order, estimates[order.Direction][2 * at], Only(steps[at]));
            variables[at].Upper.Step(order, estimates[order.Direction][(2 * at) + 1], Only(-steps[at]));
        }

        for (int limit = 0; limit < Prices.Length; limit++)
        {
            Prices[limit] += order.Dual * priceSteps[limit];
        }
    }

    public void Seat(in Order order, double[] steps, int[] closed)
    {
        for (int at = 0; at < Count; at++)
        {
            Lanes amount = variables[at].Amount + Only(order.Primal > 0 ? steps[at] : 0);
            variables[at].Seat(amount, Only(columns[at].Range.Least), Only(columns[at].Range.Most), order);
            variables[at].GiveWay(order.Tidies && at < Options ? At(0) : Zero);
        }

        foreach (int option in closed)
        {
            if (columns[option].Range.Least == 0)
            {
                variables[option].Close();
            }
        }
    }
}
