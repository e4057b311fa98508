using Cemnf.Flow;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>The method for periods that are flows, and share only what is built.</summary>
internal static class DecompositionMethod
{
    /// <summary>Ever better answers. Once it is stopped, the last is the best so far.</summary>
    /// <exception cref="OperationCanceledException">It was stopped before it had any plan.</exception>
    public static IEnumerable<Answer> Solve(ValidScenario valid, SolveSettings settings, double gap, SolveContext context)
    {
        var network = new PeriodNetwork(new Timeline(Flows.WithoutShares(valid)));
        using var benders = new Benders(network, settings, context);
        if (!benders.Start())
        {
            yield return new Answer { Status = SolveStatus.Infeasible, Diagnosis = PeriodExplainer.Explain(network, context) };
            yield break;
        }

        // The checker's sums differ from these in the last digits, so this aims just inside the gap. Nothing is cheaper than free.
        bool hasSubsidies = Array.Exists(network.Arcs, arc => arc.Cost < 0 || arc.Least < 0);
        double Allowed(double cost) => cost == 0 && !hasSubsidies ? double.PositiveInfinity : 0.999 * gap * Math.Abs(cost);
        Answer answer;
        bool finished;
        do
        {
            finished = Finishes(() => benders.Close(Allowed));
            answer = new Replay(network, benders.Best.Built, benders.Proof()).Run(context.Workers, settings.Abandon);
            Flows.RestoreBuilt(valid, answer.Schedule!.Built);
            yield return answer;
        }
        while (finished && benders.Reopen(answer.ProvedBound));
    }

    private static bool Finishes(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
