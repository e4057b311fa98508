using Cemnf.Checking.Schedules;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Results;

/// <summary>Sums a schedule up as a plan. Its lower bound is left to the checker.</summary>
internal sealed class PlanWriter(Timeline timeline, Schedule schedule, Totals totals)
{
    private readonly Scenario scenario = timeline.Source;
    private readonly RowLayout layout = schedule.Layout;
    private readonly double weight = timeline.Weights.Sum();

    public static Plan Write(Timeline timeline, Answer answer, ForEach forEach)
    {
        var plan = new Plan { Status = answer.Status, Diagnosis = answer.Diagnosis, Proof = answer.Proof, Warnings = { answer.Warnings } };
        if (answer is { Status: SolveStatus.Optimal, Schedule: { } schedule })
        {
            var writer = new PlanWriter(timeline, schedule, Totals.Of(timeline, schedule, forEach));
            writer.WriteGenerators(plan);
            writer.WriteLines(plan);
            writer.WriteNodes(plan, answer.Exhausted);
            writer.WriteCosts(plan);
            writer.WriteConvertersAndStores(plan);
            writer.WriteLimits(plan);
        }

        return plan;
    }

    private void WriteGenerators(Plan plan)
    {
        plan.Generators.Capacity = scenario.Generators.Count;
        for (int row = 0; row < scenario.Generators.Count; row++)
        {
            double output = totals.Sums[layout.Outputs.Start + row];
            plan.Generators.Add(new GeneratorPlan { Id = scenario.Generators[row].Id, Built = schedule.Built[row], Output = output });
        }
    }

    private void WriteLines(Plan plan)
    {
        plan.Lines.Capacity = scenario.Lines.Count;
        for (int row = 0; row < scenario.Lines.Count; row++)
        {
            double built = schedule.Built[scenario.Generators.Count + row];
            var line = new LinePlan { Id = scenario.Lines[row].Id, Built = built, Flow = totals.Sums[layout.Flows.Start + row] };
            if (timeline.Count > 1)
            {
                line.CongestedShare = Mean(totals.Congested[row]);
            }

            plan.Lines.Add(line);
        }
    }

    private void WriteNodes(Plan plan, bool[]? exhausted)
    {
        double[]? only = timeline.Count == 1 && weight > 0 ? schedule.Read(0, 1).Single() : null;
        var prices = new DemandPrices(timeline, schedule);
        plan.Nodes.Capacity = scenario.Nodes.Count;
        for (int row = 0; row < scenario.Nodes.Count; row++)
        {
            int place = layout.Prices.Start + row;
            var node = new NodePlan
            {
                Id = scenario.Nodes[row].Id,
                Price = only is null ? Mean(totals.Sums[place]) : prices.Of(0, row, only[place]),
                Shortfall = totals.Sums[layout.Shortfalls.Start + row],
                Exhausted = exhausted?[row] ?? false,
            };
            if (only is not null && node.Price != only[place])
            {
                node.BalancePrice = only[place];
            }

            plan.Nodes.Add(node);
        }
    }

    private void WriteConvertersAndStores(Plan plan)
    {
        plan.Converters.AddRange(scenario.Converters.Select((converter, row) => new ConverterPlan
        {
            Id = converter.Id,
            Built = schedule.Built[scenario.FirstConverter + row],
            Input = totals.Sums[layout.Inputs.Start + row],
        }));
        plan.Stores.AddRange(scenario.Stores.Select((store, row) => new StorePlan
        {
            Id = store.Id,
            Built = schedule.Built[scenario.FirstStore + row],
            Charged = totals.Sums[layout.Charges.Start + row],
            Discharged = totals.Sums[layout.Discharges.Start + row],
            Spilled = totals.Sums[layout.Spills.Start + row],
        }));
    }

    private void WriteLimits(Plan plan)
    {
        double allDemand = scenario.Requirements.Count > 0 ? Sum.Of(totals.Demands).Value : 0;
        foreach ((int row, Requirement requirement) in scenario.Requirements.Index())
        {
            double demand = timeline.Valid.RequirementNode[row] is not ValidScenario.None and int node ? totals.Demands[node] : allDemand;
            double counted = Sum.Of(timeline.Valid.Requirements.Counted[row].Select(generator => totals.Counted[generator])).Value;
            double share = demand > 0 ? Math.Round(counted / demand, 12) : 0;
            plan.Requirements.Add(new RequirementPlan { Id = requirement.Id, Share = share, Price = schedule.LimitPrices[row] });
        }

        foreach ((int row, Limit limit) in scenario.Limits.Index())
        {
            double[] amounts =
                limit.Measure switch { Measure.Output => totals.Counted, Measure.Emissions => totals.Emitted, _ => schedule.Built };
            double value = Sum.Of(
                limit.Periods.Count > 0
                    ? [totals.Timed[row]]
                    : timeline.Valid.LimitTerms[row].Select(term => term.Factor * amounts[term.Element])).Tidy;
            double price = schedule.LimitPrices[scenario.Requirements.Count + row];
            plan.Limits.Add(new LimitPlan { Id = limit.Id, Value = value, Price = Math.Abs(price), AtMin = price > 0 });
        }
    }

    private void WriteCosts(Plan plan)
    {
        CostBreakdown costs = plan.Costs = new CostBreakdown
        {
            GeneratorExpansion = Building(0, scenario.Generators.Count),
            LineExpansion = Building(scenario.Generators.Count, scenario.Lines.Count),
            ConverterExpansion = Building(scenario.FirstConverter, scenario.Converters.Count),
            StoreExpansion = Building(scenario.FirstStore, scenario.Stores.Count),
            Generation = totals.Costs[0].Tidy,
            Transmission = totals.Costs[1].Tidy,
            Shortfall = totals.Costs[2].Tidy,
            Conversion = totals.Costs[3].Tidy,
            Storage = totals.Costs[4].Tidy,
        };
        plan.TotalCost = Sum.Of([.. costs.OfBuilding, .. costs.OfRunning]).Tidy;
        plan.Emissions = Sum.Of(totals.Emitted).Tidy;
        if (scenario.Origin is { } source)
        {
            plan.SourceObjective = Sum.Of([plan.TotalCost, source.ObjectiveOffset]).Tidy;
        }
    }

    private double Building(int first, int count)
    {
        Sum cost = default;
        for (int element = first; element < first + count; element++)
        {
            cost.Add(schedule.Built[element] is not 0 and double built ? built * (scenario.Sized(element).Expansion?.Cost ?? 0) : 0);
        }

        return cost.Tidy;
    }

    private double Mean(double sum) => weight > 0 ? sum / weight : 0;
}
