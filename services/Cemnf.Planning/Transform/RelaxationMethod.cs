using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Repricing;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>The paper's method, for one period that is a flow: transform, solve the flow exactly, and read it back.</summary>
internal static class RelaxationMethod
{
    /// <summary>One period with a weight and profiles is a plain scenario in other units.</summary>
    public static Transformed Transform(ValidScenario valid, Form form, Workers workers)
    {
        ValidScenario flow = Flows.WithoutShares(valid);
        Timeline? timeline = IsPlain(valid) ? null : new Timeline(flow);
        return Transformed.Of(timeline?.Moment(0, timeline.Weights[0]) ?? flow, form, workers);
    }

    /// <summary>Answers to try in turn. There is only one, unless the costs had to be rounded.</summary>
    /// <param name="valid">The scenario.</param>
    /// <param name="form">Of its network.</param>
    /// <param name="context">Threads and cancellation.</param>
    /// <param name="solve">Solves the network at the true costs, or fetches its solution.</param>
    public static IEnumerable<Answer> Solve(ValidScenario valid, Form form, SolveContext context, Func<Transformed, FlowResult> solve)
    {
        Transformed transformed = Transform(valid, form, context.Workers);
        Answer answer = Read(valid, transformed, solve(transformed), context);
        return answer.Schedule is null || transformed.Scenario.Price.IsExact ? [answer] : new Penalties(valid).Refine(answer, capped =>
        {
            Transformed compact = Transform(capped, Form.Compact, context.Workers);
            return Read(capped, compact, MinCostFlow.Solve(compact.Network, context), context);
        });
    }

    private static Answer Read(ValidScenario valid, Transformed transformed, FlowResult result, SolveContext context)
    {
        if (result is FlowResult.Optimal optimal)
        {
            Transformed compact = transformed;
            if (transformed.Form == Form.Subnodes)
            {
                compact = CompactForm.Build(transformed.Scenario, context.Workers);
                optimal = SubnodeSolution.Contract(transformed, optimal, compact);
            }

            Answer answer = FlowReader.Read(compact, TieBreak.Settle(compact, optimal, context), context.Workers);
            if (!IsPlain(valid))
            {
                RestoreUnits(new Timeline(valid), answer.Schedule!);
            }

            Flows.RestoreBuilt(valid, answer.Schedule!.Built);
            return answer;
        }

        // Only a cut of the compact form is a set of whole nodes, which is what a planner can act on.
        if (transformed.Form == Form.Subnodes)
        {
            result = MinCostFlow.Solve(CompactForm.Build(transformed.Scenario, context.Workers).Network, context);
        }

        // Output is bounded by demand and no line has a negative cost, so a flow is never unbounded.
        IReadOnlyList<Cut> cuts = (result as FlowResult.Infeasible)?.Cuts
            ?? throw new InvalidOperationException($"Unexpected {result.GetType().Name}.");
        Diagnosis diagnosis = CutExplainer.Explain(transformed.Scenario, cuts);
        if (valid.Source.Periods is [var only])
        {
            diagnosis.Periods.Add(only.Id);
            diagnosis.Findings.ToList().ForEach(finding => finding.Periods.Add(only.Id));
        }

        return new Answer { Status = SolveStatus.Infeasible, Diagnosis = diagnosis };
    }

    private static bool IsPlain(ValidScenario valid) => valid.Source is { Periods.Count: 0, Profiles.Count: 0 };

    /// <summary>The moment counted what is built in available units, and its costs by the weight.</summary>
    private static void RestoreUnits(Timeline timeline, Schedule schedule)
    {
        for (int row = 0; row < timeline.Source.Generators.Count; row++)
        {
            schedule.Built[row] = schedule.Built[row] == 0 ? 0 : schedule.Built[row] / timeline.Availability(0, row);
        }

        foreach (ref double price in schedule.Layout.Prices.Of(schedule.Read(0, 1).Single()))
        {
            price /= timeline.Weights[0];
        }

        schedule.LimitPrices = Array.ConvertAll(schedule.LimitPrices, price => price / timeline.Weights[0]);
    }
}
