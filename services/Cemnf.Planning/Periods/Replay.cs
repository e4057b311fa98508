using Cemnf.Flow.Repeated;
using Cemnf.Planning.Checking;
using Cemnf.V1;
using Google.Protobuf.Collections;

namespace Cemnf.Planning.Periods;

/// <summary>
/// Works out any period of a plan again, from what it builds and from its proof. That is quicker than reading it from a disk, so
/// the periods of a plan are never stored. Periods are run in fixed stretches from one fixed start, so ties always fall the same way.
/// </summary>
internal sealed class Replay
{
    public const int StretchLength = 32;

    private readonly PeriodNetwork network;
    private readonly double[] built;
    private readonly Basis start;
    private readonly ILookup<int, Premium> premiums;
    private readonly RepeatedField<double> stated;

    /// <summary>By period: the trials that price it, with their shares.</summary>
    private readonly (double[] Built, double Share)[][] trials;

    /// <summary>The plan's proof must have the right shape, as <see cref="PeriodCheck.HasShape"/> checks.</summary>
    public Replay(PeriodNetwork network, Plan plan)
    {
        (this.network, built, premiums) = (network, network.Decisions.Of(plan), plan.Proof.Premiums.ToLookup(premium => premium.Period));
        stated = plan.Proof.Prices;
        trials = new (double[], double)[network.Timeline.Count][];
        double[][] tried = [.. plan.Proof.Trials.Select(trial => trial.Built.ToArray())];
        foreach ((int group, PeriodGroup members) in plan.Proof.Groups.Index())
        {
            (double[], double)[] own =
                [.. tried.Zip(plan.Proof.Trials, (amounts, trial) => (amounts, trial.Shares[group])).Where(each => each.Item2 > 0)];
            members.Periods.ToList().ForEach(period => trials[period] = own);
        }

        var flow = new PeriodFlow(network);
        flow.Load(0);
        flow.Solve(built, CancellationToken.None);
        start = flow.Solver.Save();
    }

    /// <summary>The periods from <paramref name="first"/> up to <paramref name="end"/>. Each is valid until the next.</summary>
    public IEnumerable<PeriodFigures> Run(int first, int end, CancellationToken cancellation)
    {
        var flow = new PeriodFlow(network);
        var figures = new PeriodFigures(network.Timeline.Source);
        for (int period = first - (first % StretchLength); period < end; period++)
        {
            if (period % StretchLength == 0)
            {
                flow.Solver.Restore(start);
            }

            figures.Period = period;
            flow.Load(period);
            flow.Solve(built, cancellation);
            ReadFlows(flow, figures);
            ReadPrices(flow, figures, cancellation);
            if (period >= first)
            {
                yield return figures;
            }
        }
    }

    private void ReadFlows(PeriodFlow flow, PeriodFigures figures)
    {
        Array.Clear(figures.Flows);
        for (int index = 0; index < network.Arcs.Length; index++)
        {
            PeriodArc arc = network.Arcs[index];
            if (arc.Kind == ArcKind.Line)
            {
                figures.Flows[arc.Element] += arc.From == network.Timeline.Valid.LineFrom[arc.Element]
                    ? flow.Flow(index)
                    : -flow.Flow(index);
            }
            else
            {
                (arc.Kind == ArcKind.Generator ? figures.Outputs : figures.Shortfalls)[arc.Element] = flow.Flow(index);
            }
        }
    }

    private void ReadPrices(PeriodFlow flow, PeriodFigures figures, CancellationToken cancellation)
    {
        (int period, double[] prices, double exhausted) = (figures.Period, figures.Prices, 0.75 * network.Penalty);
        double weight = network.Timeline.Weights[period];
        Array.Clear(prices);
        bool mayBeExhausted = trials[period].Length == 0 && flow.Prices.Max() > exhausted;
        foreach ((double[] tried, double share) in trials[period])
        {
            flow.Solve(tried, cancellation);
            for (int node = 0; node < prices.Length; node++)
            {
                prices[node] += weight > 0 ? share * flow.Prices[node] : 0;
                mayBeExhausted |= flow.Prices[node] > exhausted;
            }
        }

        if (mayBeExhausted)
        {
            flow.Solve(network.Decisions.Limits, cancellation);
        }

        for (int node = 0; node < prices.Length; node++)
        {
            (figures.Duals[node], figures.Exhausted[node]) = (weight * prices[node], mayBeExhausted && flow.Prices[node] > exhausted);
        }

        void Add(int node, double amount) =>
            (figures.Duals[node], prices[node]) = (figures.Duals[node] + amount, prices[node] + (amount / (weight > 0 ? weight : 1)));

        for (int node = 0; node < prices.Length && stated.Count > 0; node++)
        {
            Add(node, stated[(period * prices.Length) + node]);
        }

        foreach ((Premium premium, int node) in premiums[period].SelectMany(premium => premium.Nodes, (premium, node) => (premium, node)))
        {
            Add(node, premium.Amount);
        }

        // One more unit of demand can be left unserved too.
        for (int row = 0; row < prices.Length; row++)
        {
            if (network.Timeline.Source.Nodes[row] is { HasShortfallCost: true } node && network.Timeline.Demand(period, row) >= 0)
            {
                (prices[row], figures.Exhausted[row]) = (Math.Min(prices[row], weight > 0 ? node.ShortfallCost : 0), false);
            }
        }
    }
}
