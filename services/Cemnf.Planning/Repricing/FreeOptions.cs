using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Repricing;

/// <summary>
/// What is free to build is often built for nothing. A second solve, in which it costs a little, finds a plan that builds less. That
/// plan is offered with the first one's prices, so the checker takes it only if it is as cheap.
/// </summary>
internal static class FreeOptions
{
    /// <summary>Where a second solve takes long, it is made only for something this many times the peak demand.</summary>
    private const double Absurd = 10;

    /// <summary>The shares of the smallest real cost to try. The first shows most clearly, and the second distorts least.</summary>
    private static readonly double[] Shares = [1e-2, 1e-5];

    /// <param name="valid">The scenario.</param>
    /// <param name="answers">What its method finds.</param>
    /// <param name="isQuick">Whether a second solve takes no time to speak of.</param>
    /// <param name="solve">Makes that solve.</param>
    public static IEnumerable<Answer> Spared(
        ValidScenario valid, IEnumerable<Answer> answers, bool isQuick, Func<ValidScenario, IEnumerable<Answer>> solve)
    {
        Scenario scenario = valid.Source;
        int[] free = [.. Enumerable.Range(0, scenario.SizedCount).Where(element => scenario.Sized(element).Expansion is { Cost: 0 })];
        double Total(Answer answer) => free.Sum(element => answer.Schedule!.Built[element]);
        List<Lazy<Answer?>> leaner = [.. Shares.Select(share => new Lazy<Answer?>(() => FirstPlan(solve(Priced(valid, free, share)))))];
        foreach (Answer answer in answers)
        {
            bool isWorthIt = answer is { Status: SolveStatus.Optimal, Schedule.Built: var built } && Total(answer) > 0
                && (isQuick
                    || free.Where(at => at < scenario.FirstStore).Select(at => built[at]).DefaultIfEmpty().Max() > Absurd * Peak(valid));
            foreach (Answer? lean in leaner.Select(each => isWorthIt ? each.Value : null)
                .TakeWhile(lean => lean is not null && Total(lean) < 0.999 * Total(answer)))
            {
                yield return Blend.Of(scenario, lean!, answer, (_, price) => price);
            }

            yield return answer;
        }
    }

    private static double Peak(ValidScenario valid) =>
        Enumerable.Range(0, valid.Source.PeriodCount).Max(new Timeline(valid).Consumption);

    /// <summary>A solve that is stopped leaves the first plan as it is.</summary>
    private static Answer? FirstPlan(IEnumerable<Answer> answers)
    {
        try
        {
            return answers.FirstOrDefault() is { Status: SolveStatus.Optimal } plan ? plan : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static ValidScenario Priced(ValidScenario valid, int[] free, double share)
    {
        Scenario priced = valid.Source.Clone();
        double cost = share * Penalties.Costs(priced).Select(Math.Abs).Where(each => each > 0).DefaultIfEmpty(1).Min();
        Array.ForEach(free, element => priced.Sized(element).Expansion!.Cost = cost);
        return valid with { Source = priced };
    }
}
