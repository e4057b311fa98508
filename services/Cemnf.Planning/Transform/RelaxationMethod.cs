using Cemnf.Checking.Schedules;
using Cemnf.Flow;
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

    public static Answer Solve(ValidScenario valid, Form form, SolveContext context, Func<Transformed, FlowResult> solve)
    {
        Transformed transformed = Transform(valid, form, context.Workers);
        FlowResult result = solve(transformed);
        if (result is FlowResult.Optimal optimal)
        {
            Answer answer = FlowReader.Read(transformed, optimal, context.Workers);
            if (!IsPlain(valid))
            {
                RestoreUnits(new Timeline(valid), answer.Schedule!);
            }

            Flows.RestoreBuilt(valid, answer.Schedule!.Built);
            return answer;
        }

        // Only a cut of the compact form is a set of whole nodes, which is what a planner can act on.
        if (form == Form.Subnodes)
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
