using Cemnf.Checking;
using Cemnf.Checking.Networks;
using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>Takes in a flow solution that was found elsewhere. Nothing in it is used before the checker has passed it.</summary>
internal static class ForeignSolution
{
    public static FlowResult Accept(Transformed transformed, FlowSolution solution, SolveContext context)
    {
        Network flat = transformed.Network;
        var network = new ValidNetwork(
            null,
            flat,
            DecimalText.Exponent(transformed.Scenario.Quantity.Factor),
            DecimalText.Exponent(transformed.Scenario.Price.Factor));
        Verdict verdict = network.Check(solution, withTotal: false);
        if (solution.Status == SolveStatus.Infeasible)
        {
            // Another solver may give no cut, or name its subnodes otherwise. Then it is found here.
            return verdict.Holds ? Cuts(solution) : MinCostFlow.Solve(flat, context) as FlowResult.Infeasible
                ?? throw new InputException([new Mistake("it is infeasible, but the scenario has a plan.", Field: "solution.status")]);
        }

        if (!verdict.Holds)
        {
            throw new InputException([.. verdict.Faults.Select(fault => new Mistake($"{fault}.", Field: "solution"))]);
        }

        long[] prices = ScaledList.Read(flat.NodeCount, network.CostExponent, solution.Prices, solution.ScaledPrices)!;
        long atHub = prices[flat.Hub!.Value];
        return new FlowResult.Optimal(
            ScaledList.Read(flat.Arcs.Length, network.QuantityExponent, solution.Flows, solution.ScaledFlows)!,
            Array.ConvertAll(prices, price => Arithmetic.CheckedCost(price - atHub)));
    }

    private static FlowResult.Infeasible Cuts(FlowSolution solution) => new(
    [
        .. solution.Diagnosis.Findings.Select(finding => new Cut(
            [.. finding.Nodes.Select(name => int.Parse(name, System.Globalization.CultureInfo.InvariantCulture) - 1).Order()],
            finding.Kind == FindingKind.Shortage ? -1 : 1)),
    ]);
}
