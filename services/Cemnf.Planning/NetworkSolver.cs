using System.Numerics;
using Cemnf.Checking.Networks;
using Cemnf.Flow;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>Solves a flow network as it stands: validate, solve, check.</summary>
internal static class NetworkSolver
{
    /// <summary>A solution that has passed the checker, or one that says it was stopped.</summary>
    /// <exception cref="InputException">The network has mistakes, or numbers too large to solve.</exception>
    public static FlowSolution Solve(FlowNetwork source, SolveSettings settings, CancellationToken cancellation = default)
    {
        using var scope = new SolveScope(settings, cancellation);
        var network = ValidNetwork.Of(source, settings.Limits);
        FlowSolution solution;
        try
        {
            solution = ToSolution(network, MinCostFlow.Solve(network.Network, scope.Context));
            if (network.Check(solution) is { Holds: false } verdict)
            {
                throw new InvalidOperationException($"The solver's result was rejected: {verdict.Faults[0]}.");
            }
        }
        catch (OperationCanceledException)
        {
            solution = new FlowSolution { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped };
        }
        catch (OverflowException overflow)
        {
            throw NetworkExplainer.TooLarge(network, overflow);
        }

        solution.Stats = scope.Stats();
        return solution;
    }

    private static FlowSolution ToSolution(ValidNetwork network, FlowResult result)
    {
        var solution = new FlowSolution();
        switch (result)
        {
            case FlowResult.Optimal(long[] flows, long[] prices):
                solution.Status = SolveStatus.Optimal;
                solution.ExactTotalCost = DecimalText.Of(
                    TotalCost(network.Network.Arcs, flows), network.QuantityExponent + network.CostExponent);
                solution.TotalCost = DecimalText.ToDouble(solution.ExactTotalCost);
                ScaledList.Write(flows, network.QuantityExponent, solution.Flows, solution.ScaledFlows);
                ScaledList.Write(prices, network.CostExponent, solution.Prices, solution.ScaledPrices);
                break;
            case FlowResult.Unbounded(long[] flows, int[] cycle):
                (solution.Status, solution.Diagnosis) = (SolveStatus.Unbounded, NetworkExplainer.Cycle(network, cycle));
                ScaledList.Write(flows, network.QuantityExponent, solution.Flows, solution.ScaledFlows);
                break;
            case FlowResult.Unbalanced(Int128 surplus):
                (solution.Status, solution.Diagnosis) = (SolveStatus.Infeasible, NetworkExplainer.Unbalanced(network, surplus));
                break;
            case FlowResult.Infeasible(IReadOnlyList<Cut> cuts):
                (solution.Status, solution.Diagnosis) = (SolveStatus.Infeasible, NetworkExplainer.Cuts(network, cuts));
                break;
        }

        return solution;
    }

    private static BigInteger TotalCost(Arc[] arcs, long[] flows)
    {
        // The two halves of each 128-bit product are summed apart, so neither sum can overflow.
        (Int128 high, Int128 low) = (0, 0);
        for (int index = 0; index < arcs.Length; index++)
        {
            if (flows[index] != 0)
            {
                high += Math.BigMul(arcs[index].Cost, flows[index], out long bottom);
                low += (ulong)bottom;
            }
        }

        return ((BigInteger)high << 64) + low;
    }
}
