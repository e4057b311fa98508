using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Flow.Repeated;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>
/// Makes a schedule of what the decomposition builds, and of its proof. Periods are run in fixed stretches from one fixed start,
/// so ties always fall the same way.
/// </summary>
internal sealed class Replay
{
    private const int StretchLength = 32;

    private readonly PeriodNetwork network;
    private readonly double[] built;
    private readonly Proof proof;
    private readonly ILookup<int, Premium> premiums;
    private readonly Schedule schedule;
    private readonly bool[] exhausted;

    /// <summary>By period: the trials that price it, with their shares.</summary>
    private readonly (double[] Built, double Share)[][] trials;

    public Replay(PeriodNetwork network, double[] built, Proof proof)
    {
        this.network = network;
        this.built = built;
        this.proof = proof;
        premiums = proof.Premiums.ToLookup(premium => premium.Period);
        schedule = new Schedule(network.Timeline.Source) { Built = network.Decisions.ByElement(built) };
        exhausted = new bool[network.NodeCount];
        trials = new (double[], double)[network.Timeline.Count][];
        double[][] tried = [.. proof.Trials.Select(trial => trial.Built.ToArray())];
        foreach ((int group, PeriodGroup members) in proof.Groups.Index())
        {
            (double[], double)[] own =
                [.. tried.Zip(proof.Trials, (amounts, trial) => (amounts, trial.Shares[group])).Where(each => each.Item2 > 0)];
            members.Periods.ToList().ForEach(period => trials[period] = own);
        }
    }

    /// <summary>The schedule of a plan that has only a proof, as those of version 0.1 have. Null if the proof does not fit.</summary>
    public static Schedule? Of(ValidScenario valid, double[] byElement, Proof proof, Workers workers)
    {
        var network = new PeriodNetwork(new Timeline(Flows.WithoutShares(valid)));
        double[] built = network.Decisions.Of([.. byElement.Select((amount, at) => amount * Flows.ShareOf(valid.Source.Sized(at)))]);
        bool fits = proof.Groups.SelectMany(group => group.Periods).Order().SequenceEqual(Enumerable.Range(0, network.Timeline.Count))
            && proof.Trials.All(trial => trial.Built.Count == built.Length && trial.Shares.Count == proof.Groups.Count)
            && proof.Trials.SelectMany(trial => trial.Built).Concat(built).All(amount => amount >= 0 && double.IsFinite(amount))
            && (proof.Prices.Count == 0 || proof.Prices.Count == (long)network.Timeline.Count * network.NodeCount)
            && proof.Premiums.SelectMany(premium => premium.Nodes).All(node => node >= 0 && node < network.NodeCount);
        return fits ? new Replay(network, built, proof).Run(workers, CancellationToken.None).Schedule : null;
    }

    public Answer Run(Workers workers, CancellationToken cancellation)
    {
        var flow = new PeriodFlow(network);
        flow.Load(0);
        flow.Solve(built, cancellation);
        Basis start = flow.Solver.Save();
        (int First, int End)[] parts = schedule.Parts(multipleOf: StretchLength);
        workers.ForEach(parts.Length, part => schedule.Write(parts[part].First, Rows(parts[part], start, cancellation)));
        return new Answer { Schedule = schedule, Exhausted = exhausted, Proof = proof };
    }

    private IEnumerable<double[]> Rows((int First, int End) part, Basis start, CancellationToken cancellation)
    {
        var flow = new PeriodFlow(network);
        for (int period = part.First; period < part.End; period++)
        {
            if (period % StretchLength == 0)
            {
                flow.Solver.Restore(start);
            }

            double[] row = new double[schedule.Layout.Width];
            flow.Load(period);
            flow.Solve(built, cancellation);
            ReadFlows(flow, row);
            ReadPrices(flow, period, schedule.Layout.Prices.Of(row), cancellation);
            yield return row;
        }
    }

    private void ReadFlows(PeriodFlow flow, double[] row)
    {
        RowLayout layout = schedule.Layout;
        for (int index = 0; index < network.Arcs.Length; index++)
        {
            PeriodArc arc = network.Arcs[index];
            Segment segment = arc.Kind switch { ArcKind.Line => layout.Flows, ArcKind.Generator => layout.Outputs, _ => layout.Shortfalls };
            bool isBack = arc.Kind == ArcKind.Line && arc.From != network.Timeline.Valid.LineFrom[arc.Element];
            row[segment.Start + arc.Element] += isBack ? -flow.Flow(index) : flow.Flow(index);
        }
    }

    private void ReadPrices(PeriodFlow flow, int period, Span<double> prices, CancellationToken cancellation)
    {
        double weight = network.Timeline.Weights[period];
        double unreachable = 0.75 * network.Penalty;
        bool mayBeExhausted = trials[period].Length == 0 && flow.Prices.Max() > unreachable;
        foreach ((double[] tried, double share) in trials[period])
        {
            flow.Solve(tried, cancellation);
            for (int node = 0; node < prices.Length; node++)
            {
                prices[node] += weight > 0 ? share * flow.Prices[node] : 0;
                mayBeExhausted |= flow.Prices[node] > unreachable;
            }
        }

        if (mayBeExhausted)
        {
            flow.Solve(network.Decisions.Limits, cancellation);
            for (int node = 0; node < prices.Length; node++)
            {
                bool canShed = network.Timeline.Source.Nodes[node].HasShortfallCost && network.Timeline.Demand(period, node) >= 0;
                if (flow.Prices[node] > unreachable && !canShed)
                {
                    exhausted[node] = true;
                }
            }
        }

        double span = weight > 0 ? weight : 1;
        for (int node = 0; node < prices.Length && proof.Prices.Count > 0; node++)
        {
            prices[node] += proof.Prices[(period * prices.Length) + node] / span;
        }

        foreach ((Premium premium, int node) in premiums[period].SelectMany(premium => premium.Nodes, (premium, node) => (premium, node)))
        {
            prices[node] += premium.Amount / span;
        }
    }
}
