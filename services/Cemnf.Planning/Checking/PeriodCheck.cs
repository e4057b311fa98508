using Cemnf.Planning.Periods;
using Cemnf.V1;
using static Cemnf.Planning.Wording;

namespace Cemnf.Planning.Checking;

/// <summary>
/// Checks a plan of several periods, in the scenario's own numbers. The solver supplies each period's flows and prices, and is not
/// trusted: <see cref="PeriodAudit"/> holds the flows to their bounds, and any prices at all give a true lower bound.
/// <para>
/// By weak duality, no plan costs less than what demand pays at those prices, less what existing capacity can earn at them, less
/// the profit of building wherever a unit's rent over all periods is above its cost.
/// </para>
/// </summary>
internal sealed class PeriodCheck
{
    private const double Tolerance = 1e-9;

    private readonly Timeline timeline;
    private readonly Scenario scenario;

    /// <summary>Each generator and then each line, as it bears on building.</summary>
    private readonly (string Noun, string Id, double Capacity, double Limit, double Cost)[] elements;
    private readonly double consumed;

    public PeriodCheck(Timeline timeline)
    {
        static (string, string, double, double, double) Element(string noun, string id, double capacity, Expansion? expansion) =>
            expansion is null
                ? (noun, id, capacity, 0, 0)
                : (noun, id, capacity, expansion.HasLimit ? expansion.Limit : double.PositiveInfinity, expansion.Cost);

        (this.timeline, scenario) = (timeline, timeline.Source);
        elements =
        [
            .. scenario.Generators.Select(each => Element("generator", each.Id, each.Capacity, each.Expansion)),
            .. scenario.Lines.Select(each => Element("line", each.Id, each.Capacity, each.Expansion)),
        ];
        double[] consumption = [.. Enumerable.Range(0, timeline.Count).Select(timeline.Consumption)];
        consumed = consumption.Zip(timeline.Weights, (amount, weight) => amount * weight).Sum();
        double dearest = scenario.Nodes.Select(node => node.ShortfallCost).Concat(scenario.Generators.Select(each => each.Cost))
            .Concat(scenario.Lines.Select(line => line.Cost)).Max(Math.Abs);
        Dust = 1e-13 * ((dearest * consumed) + (elements.Select(each => each.Cost).DefaultIfEmpty().Max() * consumption.Max()));
    }

    /// <summary>The rounding in a sum of money. It matters only where a plan costs about nothing.</summary>
    public double Dust { get; }

    /// <summary>Whether the plan has the scenario's elements, and a proof that fits them.</summary>
    public bool HasShape(Plan plan, Verdict verdict)
    {
        int options = scenario.Generators.Count(each => each.Expansion is not null)
            + scenario.Lines.Count(each => each.Expansion is not null);
        if (plan.Status is not (SolveStatus.Optimal or SolveStatus.Stopped) || plan is not { Costs: not null, Proof: { } proof })
        {
            verdict.Fault("the plan proves nothing: it has neither costs and a proof, nor a diagnosis of infeasibility");
        }
        else if (!plan.Nodes.Select(each => each.Id).SequenceEqual(scenario.Nodes.Select(each => each.Id))
            || !plan.Generators.Select(each => each.Id).SequenceEqual(scenario.Generators.Select(each => each.Id))
            || !plan.Lines.Select(each => each.Id).SequenceEqual(scenario.Lines.Select(each => each.Id)))
        {
            verdict.Fault("the plan does not list the scenario's nodes, generators and lines");
        }
        else if (!proof.Groups.SelectMany(group => group.Periods).Order().SequenceEqual(Enumerable.Range(0, timeline.Count))
            || proof.Trials.Any(trial => trial.Built.Count != options || trial.Shares.Count != proof.Groups.Count)
            || !proof.Trials.SelectMany(trial => trial.Built).All(amount => amount >= 0 && double.IsFinite(amount))
            || (proof.Prices.Count > 0 && proof.Prices.Count != (long)timeline.Count * scenario.Nodes.Count)
            || proof.Premiums.SelectMany(premium => premium.Nodes).Any(node => node < 0 || node >= scenario.Nodes.Count))
        {
            verdict.Fault("the plan's proof does not fit the scenario's periods and expansions");
        }
        else
        {
            CheckBuilt(plan, verdict);
        }

        return verdict.Holds;
    }

    public PeriodTotals Add(Plan plan, IEnumerable<PeriodFigures> periods, Verdict verdict)
    {
        var audit = new PeriodAudit(timeline, plan, verdict);
        foreach (PeriodFigures figures in periods)
        {
            audit.Add(figures);
        }

        return audit.Totals;
    }

    public (CostBreakdown Parts, double Total) Costs(Plan plan, PeriodTotals totals)
    {
        var parts = new CostBreakdown
        {
            GeneratorExpansion = Dot(
                plan.Generators.Select(each => each.Built), scenario.Generators.Select(each => each.Expansion?.Cost ?? 0)),
            LineExpansion = Dot(plan.Lines.Select(each => each.Built), scenario.Lines.Select(each => each.Expansion?.Cost ?? 0)),
            Generation = Dot(totals.Outputs, scenario.Generators.Select(each => each.Cost)),
            Transmission = Dot(totals.Carried, scenario.Lines.Select(each => each.Cost)),
            Shortfall = Dot(totals.Shortfalls, scenario.Nodes.Select(each => each.ShortfallCost)),
        };
        return (parts, Total(parts));
    }

    /// <summary>No optimal plan builds more than could be used, or spends more on it than a known plan's cost leaves room for.</summary>
    public double LowerBound(PeriodTotals totals, double knownCost) => Sum.Of(elements.Select((element, row) =>
    {
        double affordable = element.Cost > 0 ? (knownCost - totals.Floor) / element.Cost : double.PositiveInfinity;
        double most = Math.Clamp(Math.Min(totals.Useful[row] - element.Capacity, affordable), 0, element.Limit);
        return totals.Rents[row] > element.Cost ? (element.Cost - totals.Rents[row]) * most : 0;
    }).Append(totals.Paid)).Tidy;

    public double Gap(Plan plan) =>
        Math.Max(Math.Abs(plan.TotalCost), Math.Abs(plan.LowerBound)) <= Dust
            ? 0
            : Math.Max(plan.TotalCost - plan.LowerBound, 0) / Math.Max(Math.Abs(plan.TotalCost), Dust);

    /// <summary>
    /// Equally cheap flows may differ, so the plan's sums must agree with each other, and only its total with the replay.
    /// </summary>
    public void Judge(Plan plan, PeriodTotals totals, Verdict verdict)
    {
        void Expect(string what, double stated, double actual, double slack)
        {
            if (!(Math.Abs(stated - actual) <= (Tolerance * Math.Abs(actual)) + slack))
            {
                verdict.Fault($"{what} is {Number(stated)}, and should be {Number(actual)}");
            }
        }

        (CostBreakdown parts, double total) = Costs(plan, totals);
        double dust = 10 * Dust;
        CheckBuilt(plan, verdict);
        Expect("totalCost", plan.TotalCost, total, dust);
        Expect("the sum of the costs", Total(plan.Costs), total, dust);
        Expect("costs.generatorExpansion", plan.Costs.GeneratorExpansion, parts.GeneratorExpansion, dust);
        Expect("costs.lineExpansion", plan.Costs.LineExpansion, parts.LineExpansion, dust);
        double generation = Dot(plan.Generators.Select(each => each.Output), scenario.Generators.Select(each => each.Cost));
        double shortfall = Dot(plan.Nodes.Select(node => node.Shortfall), scenario.Nodes.Select(node => node.ShortfallCost));
        Expect("costs.generation", plan.Costs.Generation, generation, dust);
        Expect("costs.shortfall", plan.Costs.Shortfall, shortfall, dust);
        Expect("gap", plan.Gap, Gap(plan), Tolerance);

        double[] received = [.. plan.Nodes.Select(node => node.Shortfall)];
        plan.Generators.Index().ToList().ForEach(each => received[timeline.Valid.GeneratorNode[each.Index]] += each.Item.Output);
        plan.Lines.Index().ToList().ForEach(each => received[timeline.Valid.LineFrom[each.Index]] -= each.Item.Flow);
        plan.Lines.Index().ToList().ForEach(each => received[timeline.Valid.LineTo[each.Index]] += each.Item.Flow);
        foreach ((int row, NodePlan node) in plan.Nodes.Index())
        {
            Expect($"the supply of node {Quote(node.Id)}", received[row], totals.Demands[row], Tolerance * consumed);
            Expect($"the price of node {Quote(node.Id)}", node.Price, totals.MeanPrice(row), consumed > 0 ? dust / consumed : 0);
        }

        verdict.LowerBound = LowerBound(totals, total);
        if (!(plan.LowerBound <= verdict.LowerBound + (Tolerance * Math.Abs(total)) + dust))
        {
            verdict.Fault($"lowerBound is {Number(plan.LowerBound)}, and the prices give only {Number(verdict.LowerBound)}");
        }
    }

    /// <summary>Each finding must hold in each of its periods, and by its stated amount in the first.</summary>
    public void JudgeFindings(IReadOnlyList<Finding> findings, Verdict verdict)
    {
        Dictionary<string, int> periods = scenario.Periods.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        if (findings.Any(finding => finding.Periods.Count == 0 || !finding.Periods.All(periods.ContainsKey)))
        {
            verdict.Fault("a finding names no period, or one that the scenario does not have");
            return;
        }

        foreach (var same in findings.SelectMany(finding => finding.Periods, (finding, id) => (finding, id)).GroupBy(each => each.id))
        {
            new CutCheck(timeline.Moment(periods[same.Key]), verdict)
                .Run([.. same.Select(each => each.finding)], statesAmount: finding => finding.Periods[0] == same.Key);
        }
    }

    private static double Dot(IEnumerable<double> amounts, IEnumerable<double> costs) => Sum.Of(amounts.Zip(costs, (a, b) => a * b)).Tidy;

    private static double Total(CostBreakdown parts) =>
        Sum.Of([parts.GeneratorExpansion, parts.LineExpansion, parts.Generation, parts.Transmission, parts.Shortfall]).Tidy;

    private void CheckBuilt(Plan plan, Verdict verdict)
    {
        IEnumerable<double> built = plan.Generators.Select(each => each.Built).Concat(plan.Lines.Select(each => each.Built));
        foreach (((string noun, string id, _, double limit, _), double amount) in elements.Zip(built))
        {
            if (!(amount >= 0 && amount <= limit && double.IsFinite(amount)))
            {
                verdict.Fault($"{noun} {Quote(id)} has built {Number(amount)}, outside its bounds of 0 to {Number(limit)}");
            }
        }
    }
}
