using Cemnf.Barrier.Blocks;

namespace Cemnf.Barrier.Iteration;

/// <summary>One iteration: a factorisation, a predictor, a corrector, centrality correctors while they help, and the step.</summary>
internal static class NewtonStep
{
    /// <summary>A corrector takes a tenth of a factorisation's time or less.</summary>
    private const int MostCorrectors = 6;

    /// <summary>It must lengthen the steps by this factor.</summary>
    private const double LeastGain = 1.01;

    /// <summary>
    /// The share of the way to a bound that a step goes. Where that is nearly a full step, it goes further as the gap closes.
    /// </summary>
    private const double Reach = 0.9;

    /// <summary>Returns about the mean product after it.</summary>
    /// <param name="iterate">Surveyed.</param>
    /// <param name="product">The mean product of a slack and its multiplier.</param>
    /// <param name="bounds">How many of those there are.</param>
    /// <param name="gap">Relative.</param>
    /// <param name="tolerance">By how much the direction may miss a row.</param>
    public static double Take(Iterate iterate, double product, double bounds, double gap, double tolerance)
    {
        iterate.Factor();
        Heading heading = iterate.StartDirection(new Order { Goal = Goal.Predict }, before: null);
        double Mean(double primal, double dual) => (iterate.Tally.Products + (primal * heading.Tally.ByPrimal)
            + (dual * heading.Tally.ByDual) + (primal * dual * heading.Tally.ByBoth)) / Math.Max(bounds, 1);
        double target = product * Math.Clamp(Math.Pow(Mean(heading.Primal, heading.Dual) / product, 3), 1e-3, 0.1);
        heading = iterate.StartDirection(new Order { Goal = Goal.Correct, Product = target }, heading);
        int round = 0;
        for (; round < MostCorrectors && Math.Min(heading.Primal, heading.Dual) < Reach; round++)
        {
            Heading centred = iterate.StartDirection(
                new Order { Goal = Goal.Centre, Product = target, Primal = Further(heading.Primal), Dual = Further(heading.Dual) },
                    heading);
            if (!(centred.Primal + centred.Dual >= LeastGain * (heading.Primal + heading.Dual)))
            {
                break;
            }

            heading = centred;
        }

        iterate.Refine(heading, tolerance);
        (double primal, double dual) = (Length(heading.Tally.PrimalUse, gap), Length(heading.Tally.DualUse, gap));
        iterate.Step(heading, primal, dual);
        return Math.Max(Mean(primal, dual), target);
    }

    /// <summary>The step that a centrality corrector aims for.</summary>
    private static double Further(double step) => Math.Min(1, (1.5 * step) + 0.2);

    private static double Length(double use, double gap) =>
        Math.Min(1, (use < 1.2 ? 1 - Math.Clamp(Math.Sqrt(gap), 1e-3, 1 - Reach) : Reach) / use);
}
