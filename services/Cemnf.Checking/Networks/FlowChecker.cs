using System.Numerics;
using Cemnf.V1;

namespace Cemnf.Checking.Networks;

/// <summary>
/// Checks a flow network's solution in exact arithmetic, with no code of the solver: an optimum by its bounds, balances and
/// complementary slackness, an infeasibility by its cuts, and an unbounded cost by a feasible flow and a negative cycle.
/// </summary>
internal sealed class FlowChecker(WholeNetwork network, FlowSolution solution, bool withTotal)
{
    private readonly long[] supply = network.Supply;
    private readonly Verdict verdict = new();

    public static Verdict Check(WholeNetwork network, FlowSolution solution, bool withTotal = true) =>
        new FlowChecker(network, solution, withTotal).Run();

    private Verdict Run()
    {
        List<Finding> findings = [.. solution.Diagnosis?.Findings ?? []];
        switch (solution.Status)
        {
            case SolveStatus.Optimal:
                if (FeasibleFlows() is { } flows)
                {
                    CheckPrices(flows);
                    if (withTotal)
                    {
                        CheckCost(flows);
                    }
                }

                break;
            case SolveStatus.Unbounded when findings is [{ Kind: FindingKind.NegativeCycle } cycle]:
                FeasibleFlows();
                CheckCycle(cycle);
                break;
            case SolveStatus.Infeasible when findings is [{ Kind: FindingKind.Unbalanced } unbalanced]:
                CheckAmount(
                    0, unbalanced, Int128.Abs(supply.Aggregate(Int128.Zero, (total, each) => total + each)), network.QuantityExponent);
                break;
            case SolveStatus.Infeasible when findings.Count > 0:
                CheckCuts(findings);
                break;
            default:
                verdict.Fault("the solution proves nothing: it is not optimal, and has no diagnosis that fits its status");
                break;
        }

        return verdict;
    }

    private long[]? FeasibleFlows()
    {
        if (ScaledList.Read(network.ArcCount, network.QuantityExponent, solution.Flows, solution.ScaledFlows) is not { } flows)
        {
            verdict.Fault(
                $"expected a flow for each of {Wording.Count(network.ArcCount, "arc")}, with no more decimals than the network has");
            return null;
        }

        var sent = new Int128[supply.Length];
        for (int index = 0; index < network.ArcCount; index++)
        {
            WholeArc arc = network.Arc(index);
            if (flows[index] < arc.Lower || flows[index] > arc.Upper)
            {
                verdict.Fault($"arc {index + 1} carries {Quantity(flows[index])}, outside its bounds");
            }

            if (flows[index] != 0)
            {
                sent[arc.From] += flows[index];
                sent[arc.To] -= flows[index];
            }
        }

        for (int node = 0; node < supply.Length; node++)
        {
            if (sent[node] != supply[node])
            {
                verdict.Fault($"node {Wording.Name(network.Name(node))} does not balance: its supply is {Quantity(supply[node])}, "
                    + $"and it sends {Quantity(sent[node])}");
            }
        }

        return flows;
    }

    private void CheckPrices(long[] flows)
    {
        const long LargestPrice = long.MaxValue / 2;
        long[]? prices = ScaledList.Read(supply.Length, network.CostExponent, solution.Prices, solution.ScaledPrices);
        if (prices is null || Array.Exists(prices, price => price is > LargestPrice or < -LargestPrice))
        {
            verdict.Fault(
                $"expected a price for each of {Wording.Count(supply.Length, "node")}, with no more decimals than the costs have");
            return;
        }

        for (int index = 0; index < network.ArcCount; index++)
        {
            WholeArc arc = network.Arc(index);
            long rise = prices[arc.To] - prices[arc.From];
            if (rise > arc.Cost ? flows[index] < arc.Upper || arc.IsUnlimited : rise < arc.Cost && flows[index] > arc.Lower)
            {
                verdict.Fault(
                    $"the prices do not prove the flow optimal: arc {index + 1} should carry {(rise > arc.Cost ? "more" : "less")}");
            }
        }
    }

    private void CheckCost(long[] flows)
    {
        // A product takes up to 127 bits, so the running total is moved to a big integer before it could overflow.
        BigInteger total = 0;
        Int128 recent = 0;
        for (int index = 0; index < network.ArcCount; index++)
        {
            if (flows[index] != 0)
            {
                recent += Math.BigMul(network.Arc(index).Cost, flows[index]);
                (total, recent) = (long)(recent >> 100) is 0 or -1 ? (total, recent) : (total + recent, 0);
            }
        }

        string exact = DecimalText.Of(total + recent, network.QuantityExponent + network.CostExponent);
        verdict.LowerBound = DecimalText.ToDouble(exact);
        if (solution.ExactTotalCost != exact || solution.TotalCost != verdict.LowerBound)
        {
            verdict.Fault($"the total cost is given as {Wording.Number(solution.TotalCost)} and {Wording.Quote(solution.ExactTotalCost)}, "
                + $"and the flows cost {exact}");
        }
    }

    private void CheckCycle(Finding finding)
    {
        List<WholeArc> cycle = [.. finding.Arcs.Where(arc => (uint)arc < network.ArcCount).Select(network.Arc)];
        bool closed = cycle.Index().All(step => step.Item.IsUnlimited && step.Item.To == cycle[(step.Index + 1) % cycle.Count].From);
        CheckAmount(0, finding, closed ? cycle.Aggregate(Int128.Zero, (saving, arc) => saving - arc.Cost) : 0, network.CostExponent);
    }

    private void CheckCuts(List<Finding> findings)
    {
        var nodes = Enumerable.Range(0, supply.Length).ToDictionary(network.Name);
        int?[] findingOf = new int?[supply.Length];
        var missed = new Int128[findings.Count];
        int Sign(int finding) => findings[finding].Kind switch { FindingKind.Surplus => 1, FindingKind.Shortage => -1, _ => 0 };
        for (int index = 0; index < findings.Count; index++)
        {
            foreach (string name in findings[index].Nodes)
            {
                if (nodes.Remove(name, out int node))
                {
                    findingOf[node] = index;
                    missed[index] += Sign(index) * (Int128)supply[node];
                }
                else
                {
                    verdict.Fault($"finding {index + 1} lists node {Wording.Quote(name)}, which is unknown or listed twice");
                }
            }
        }

        // Larger than any sum of 64-bit numbers here, and small enough to be added as often.
        Int128 endless = Int128.One << 95;
        IEnumerable<WholeArc> arcs = Enumerable.Range(0, network.ArcCount).Select(network.Arc);
        foreach (WholeArc arc in arcs.Where(arc => findingOf[arc.From] != findingOf[arc.To]))
        {
            Int128 most = arc.IsUnlimited ? endless : arc.Upper;
            if (findingOf[arc.From] is int from)
            {
                missed[from] += Sign(from) > 0 ? -most : arc.Lower;
            }

            if (findingOf[arc.To] is int to)
            {
                missed[to] += Sign(to) > 0 ? arc.Lower : -most;
            }
        }

        for (int index = 0; index < findings.Count; index++)
        {
            CheckAmount(index, findings[index], Sign(index) == 0 ? 0 : missed[index], network.QuantityExponent);
        }
    }

    private void CheckAmount(int index, Finding finding, Int128 actual, int exponent)
    {
        if (actual <= 0)
        {
            verdict.Fault($"finding {index + 1} proves nothing");
        }
        else if (finding.Amount != DecimalText.ToDouble(DecimalText.Of(actual, exponent)))
        {
            verdict.Fault($"finding {index + 1} has amount {Wording.Number(finding.Amount)}, "
                + $"and the network gives {DecimalText.Of(actual, exponent)}");
        }
    }

    private string Quantity(Int128 amount) => DecimalText.Of(amount, network.QuantityExponent);
}
