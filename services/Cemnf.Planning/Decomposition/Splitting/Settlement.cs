using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition.Splitting;

/// <summary>
/// Turns the <see cref="Splitter"/>'s estimates into a true bound and a feasible plan, by solving each period twice as a scenario of
/// one moment. First it builds for itself and pays only its rent. No plan costs less than all periods then do together, and their
/// prices prove that. Then it is given what the splitter built, and adds at the full cost whatever it lacks.
/// </summary>
internal sealed class Settlement(PeriodNetwork network, double[] most, SolveContext context)
{
    /// <summary>The periods are solved in this many parts side by side, whatever the number of threads.</summary>
    private const int Parts = 4;

    private readonly Timeline timeline = network.Timeline;
    private readonly Decisions decisions = network.Decisions;

    /// <summary>The bound, and what to try. Null if the estimates are too wild for the flow solver's whole numbers.</summary>
    public (Proposal Proved, double[] Mended)? Settle(Splitter splitter)
    {
        // Where the rents fall short of the cost, charging the rest too can only raise the bound.
        double[] built = splitter.Built;
        double[] unpaid = [.. decisions.Costs.Select((cost, decision) =>
            Math.Max(cost - Enumerable.Range(0, timeline.Count).Sum(period => splitter.Rent(period, decision)), 0) / timeline.Count)];
        if (!built.Concat(unpaid).All(double.IsFinite))
        {
            return null;
        }

        (double[] prices, double[] none) = (new double[timeline.Count * network.NodeCount], new double[built.Length]);
        double[][] mended = [.. Enumerable.Range(0, Parts).Select(_ => built.ToArray())];
        bool solved = true;
        context.Workers.Run(Parts, (part, _) =>
        {
            for (int period = part; period < timeline.Count && solved; period += Parts)
            {
                ValidScenario moment = timeline.Moment(period, timeline.Weights[period]);
                Schedule? alone = Solve(moment, period, none, decision => splitter.Rent(period, decision) + unpaid[decision]);
                if (alone is null || Solve(moment, period, mended[part], decision => decisions.Costs[decision]) is not { } given)
                {
                    solved = false;
                    break;
                }

                alone.Layout.Prices.Of(alone.Read(0, 1).Single()).CopyTo(prices.AsSpan(period * network.NodeCount));
                AddBuilt(given.Built, period, mended[part]);
            }
        });
        return !solved ? null : (
            new Proposal(built, Bound(prices), []) { Prices = prices },
            [.. most.Select((limit, decision) => Math.Min(mended.Max(amounts => amounts[decision]), limit))]);
    }

    /// <summary>A moment counts a generator's capacity in available units.</summary>
    private Schedule? Solve(ValidScenario moment, int period, double[] built, Func<int, double> price)
    {
        Expansion More(int decision, double share) =>
            new() { Cost = price(decision) / share, Limit = share * Math.Max(decisions.Limits[decision] - built[decision], 0) };

        foreach ((int row, Generator generator) in moment.Source.Generators.Index().Where(each => each.Item.Expansion is not null))
        {
            (int decision, double share) = (decisions.OfGenerator[row], timeline.Availability(period, row));
            generator.Capacity = share * (timeline.Source.Generators[row].Capacity + built[decision]);
            generator.Expansion = More(decision, share);
        }

        foreach ((int row, int decision) in decisions.OfLine.Index().Where(each => each.Item != Decisions.None))
        {
            Line line = moment.Source.Lines[row];
            (line.Capacity, line.Expansion) = (timeline.Source.Lines[row].Capacity + built[decision], More(decision, 1));
        }

        using var one = new Workers(1);
        try
        {
            var transformed = Transformed.Of(moment, Form.Compact, one);
            return MinCostFlow.Solve(transformed.Network, new SolveContext(one, context.Cancellation)) is FlowResult.Optimal optimal
                ? FlowReader.Read(transformed, optimal, one).Schedule
                : null;
        }
        catch (Exception failure) when (failure is InputException or OverflowException)
        {
            return null;
        }
    }

    private void AddBuilt(double[] byElement, int period, double[] built)
    {
        for (int row = 0; row < timeline.Source.Generators.Count; row++)
        {
            byElement[row] = byElement[row] > 0 ? byElement[row] / timeline.Availability(period, row) : 0;
        }

        foreach ((int decision, double more) in decisions.Of(byElement).Index())
        {
            built[decision] += more;
        }
    }

    private double Bound(double[] prices)
    {
        (var flow, double[] rents, Sum paid) = (new PeriodFlow(network), new double[most.Length], default);
        for (int period = 0; period < timeline.Count; period++)
        {
            flow.Load(period);
            paid.Add(flow.Bound([.. prices.AsSpan(period * network.NodeCount, network.NodeCount), 0], 1, rents, timeline.Weights[period]));
        }

        return paid.Value - most.Select((limit, decision) => Math.Max(rents[decision] - decisions.Costs[decision], 0) * limit).Sum();
    }
}
