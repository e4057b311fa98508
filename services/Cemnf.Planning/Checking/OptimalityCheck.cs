using System.Runtime.CompilerServices;
using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using static Cemnf.Planning.Wording;

namespace Cemnf.Planning.Checking;

/// <summary>
/// Checks that a plan is feasible, that its costs add up, and that its prices prove it optimal.
/// <para>
/// Pay each generator its node's price and those of the requirements that count it, and each line the difference of prices
/// between its ends. An element's <i>regret</i> is how much more it could earn by acting differently on its own. By weak
/// duality no plan costs less than this one's cost minus all the regrets. No regret is negative, so none can hide another.
/// </para>
/// <para>
/// Some optimal plan has no output or flow above all that the network can consume, so unlimited capacities count as that.
/// Every comparison is written to fail on NaN.
/// </para>
/// </summary>
internal sealed class OptimalityCheck
{
    /// <summary>A plan is optimal when its cost and its lower bound are this close, relatively.</summary>
    public const double Tolerance = 1e-8;

    /// <summary>A bound or balance may be missed by this share of the quantities in it.</summary>
    private const double QuantityTolerance = 1e-9;

    /// <summary>Rounding in doubles, as a share of the network's whole consumption or turnover. It matters where terms cancel.</summary>
    private const double Dust = 1e-12;

    private readonly ValidScenario valid;
    private readonly Scenario scenario;
    private readonly Plan plan;
    private readonly Verdict verdict;
    private readonly double consumption;

    /// <summary>By node: the balance price.</summary>
    private readonly double[] price;

    /// <summary>By node: what generators and lines deliver, and the sum of the sizes of those terms.</summary>
    private readonly (double Net, double Gross)[] delivered;

    public OptimalityCheck(ValidScenario valid, Plan plan, Verdict verdict)
    {
        (this.valid, scenario, this.plan, this.verdict) = (valid, valid.Source, plan, verdict);
        price = new double[scenario.Nodes.Count];
        delivered = new (double, double)[price.Length];
        for (int row = 0; row < price.Length; row++)
        {
            price[row] = plan.Nodes[row].HasBalancePrice ? plan.Nodes[row].BalancePrice : plan.Nodes[row].Price;
            consumption += Math.Max(scenario.Nodes[row].Demand, 0);
        }

        foreach (Generator generator in scenario.Generators)
        {
            consumption += Math.Max(-generator.MinOutput, 0);
        }
    }

    public void Run(Workers workers)
    {
        var lineParts = new Ledger[Workers.SliceCount(scenario.Lines.Count)];
        double[] flows = new double[scenario.Lines.Count];
        workers.ForSlices(flows.Length, (slice, start, end) => lineParts[slice] = CheckLines(start, end, flows));
        for (int row = 0; row < flows.Length; row++)
        {
            Deliver(valid.LineFrom[row], -flows[row]);
            Deliver(valid.LineTo[row], flows[row]);
        }

        (double[] premium, double[] surcharge) = (new double[scenario.Generators.Count], new double[price.Length + 1]);
        Ledger requirements = CheckRequirements(premium, surcharge);
        Ledger generators = CheckGenerators(premium);
        Ledger nodes = CheckNodes(surcharge);
        var lines = Ledger.Total(lineParts);
        var all = Ledger.Total([requirements, generators, nodes, lines]);

        // The plan's own prices cannot widen the allowance for dust beyond what the scenario's costs justify.
        double dust = Dust * Math.Min(all.Turnover, consumption * all.DearestCost);
        double total = all.Building.Value + all.Running.Value;
        CheckCost("totalCost", plan.TotalCost, total, dust);
        if (plan.Costs is { } costs)
        {
            CheckCost("costs.generatorExpansion", costs.GeneratorExpansion, generators.Building.Value, dust);
            CheckCost("costs.lineExpansion", costs.LineExpansion, lines.Building.Value, dust);
            CheckCost("costs.generation", costs.Generation, generators.Running.Value, dust);
            CheckCost("costs.transmission", costs.Transmission, lines.Running.Value, dust);
            CheckCost("costs.shortfall", costs.Shortfall, nodes.Running.Value, dust);
        }

        // A plan that costs nothing has no relative tolerance. It gets the last digit of the dearest cost, on all consumption.
        double allowed = (Tolerance * Math.Abs(total)) + dust + (total == 0 ? 1e-15 * all.DearestCost * consumption : 0);
        verdict.LowerBound = Sum.Of([total, -all.Regret]).Tidy;
        if (!(all.Regret <= allowed))
        {
            verdict.Fault($"the prices do not prove the plan optimal: it costs {Number(total)}, "
                + $"and their lower bound is {Number(total - all.Regret)}");
        }
        else if (!(Math.Abs(plan.LowerBound - verdict.LowerBound) <= allowed))
        {
            verdict.Fault($"lowerBound is {Number(plan.LowerBound)}, and the prices give {Number(verdict.LowerBound)}");
        }
    }

    private Ledger CheckRequirements(double[] premium, double[] surcharge)
    {
        Ledger ledger = default;
        var counted = new CountedGenerators(valid);
        for (int row = 0; row < scenario.Requirements.Count; row++)
        {
            (Requirement requirement, RequirementPlan entry) = (scenario.Requirements[row], plan.Requirements[row]);
            var element = new Element("requirement", requirement.Id);
            CheckId(element, entry.Id);
            Sum output = default;
            foreach (int generator in counted.Of(row))
            {
                output.Add(plan.Generators[generator].Output);
                premium[generator] += entry.Price;
            }

            (double required, double demand) = (counted.Required(row), counted.DemandInScope(row));
            CheckRange(element, "counted output", output.Value, required, double.PositiveInfinity);
            if (!(entry.Price >= 0))
            {
                verdict.Fault($"{element} has price {Number(entry.Price)}, which is below 0");
            }

            if (demand > 0 && !IsClose(entry.Share * demand, output.Value, demand + Math.Abs(output.Value)))
            {
                verdict.Fault($"{element} has share {Number(entry.Share)}, and its generators give {Number(output.Value / demand)}");
            }

            // The last entry stands for the whole network.
            Index scope = valid.RequirementNode[row] == ValidScenario.None ? ^1 : valid.RequirementNode[row];
            surcharge[scope] += requirement.MinShare * entry.Price;
            ledger.Regret += Math.Abs(entry.Price * (output.Value - required));
            ledger.Turnover += Math.Abs(entry.Price * required);
        }

        return ledger;
    }

    private Ledger CheckGenerators(double[] premium)
    {
        Ledger ledger = default;
        for (int row = 0; row < premium.Length; row++)
        {
            (Generator generator, GeneratorPlan entry) = (scenario.Generators[row], plan.Generators[row]);
            var element = new Element("generator", generator.Id);
            CheckId(element, entry.Id);
            (double limit, double buildCost) = Options(generator.Expansion);
            CheckRange(element, "built", entry.Built, 0, limit);
            CheckRange(element, "output", entry.Output, generator.MinOutput, generator.Capacity + entry.Built);
            Deliver(valid.GeneratorNode[row], entry.Output);

            double margin = price[valid.GeneratorNode[row]] + premium[row] - generator.Cost;
            double best = margin < 0 ? margin * generator.MinOutput : BestEarnings(margin, generator.Capacity, limit, buildCost);
            ledger.Add(entry.Built, buildCost, entry.Output, generator.Cost, best - (margin * entry.Output) + (buildCost * entry.Built));
        }

        return ledger;
    }

    private Ledger CheckLines(int start, int end, double[] flows)
    {
        Ledger ledger = default;
        for (int row = start; row < end; row++)
        {
            (Line line, LinePlan entry) = (scenario.Lines[row], plan.Lines[row]);
            var element = new Element("line", line.Id);
            CheckId(element, entry.Id);
            (double limit, double buildCost) = Options(line.Expansion);
            double capacity = line.Capacity + entry.Built;
            CheckRange(element, "built", entry.Built, 0, limit);
            CheckRange(element, "flow", flows[row] = entry.Flow, line.Bidirectional ? -capacity : 0, capacity);

            double rise = price[valid.LineTo[row]] - price[valid.LineFrom[row]];
            double margin = (line.Bidirectional ? Math.Abs(rise) : rise) - line.Cost;
            double earned = (rise * entry.Flow) - (line.Cost * Math.Abs(entry.Flow)) - (buildCost * entry.Built);
            double best = margin < 0 ? 0 : BestEarnings(margin, line.Capacity, limit, buildCost);
            ledger.Add(entry.Built, buildCost, Math.Abs(entry.Flow), line.Cost, best - earned);
        }

        return ledger;
    }

    private Ledger CheckNodes(double[] surcharge)
    {
        Ledger ledger = default;
        for (int row = 0; row < price.Length; row++)
        {
            (Node node, NodePlan entry) = (scenario.Nodes[row], plan.Nodes[row]);
            var element = new Element("node", node.Id);
            CheckId(element, entry.Id);
            double sheddable = node.HasShortfallCost ? Math.Max(node.Demand, 0) : 0;
            CheckRange(element, "shortfall", entry.Shortfall, 0, sheddable);
            double received = delivered[row].Net + entry.Shortfall;
            if (!IsClose(received, node.Demand, Math.Min(delivered[row].Gross, 2 * consumption) + Math.Abs(node.Demand)))
            {
                verdict.Fault($"{element} does not balance: its demand is {Number(node.Demand)}, and output, "
                    + $"flows and shortfall come to {Number(received)}");
            }

            double expected = (node.HasShortfallCost && node.Demand >= 0 ? Math.Min(price[row], node.ShortfallCost) : price[row])
                + surcharge[row] + surcharge[^1];
            if (!(Math.Abs(entry.Price - expected) <= Tolerance * (Math.Abs(price[row]) + surcharge[row] + surcharge[^1])))
            {
                verdict.Fault($"{element} has price {Number(entry.Price)}, and the proof's prices give {Number(expected)}");
            }

            double margin = price[row] - node.ShortfallCost;
            ledger.Add(0, 0, entry.Shortfall, node.ShortfallCost, (Math.Max(margin, 0) * sheddable) - (margin * entry.Shortfall));
            ledger.Regret += Math.Abs(price[row] * (received - node.Demand));
            ledger.Turnover += Math.Abs(price[row]) * (Math.Abs(node.Demand) + Math.Min(delivered[row].Gross, consumption));
        }

        return ledger;
    }

    private static (double Limit, double Cost) Options(Expansion? expansion) =>
        expansion is null ? (0, 0) : (expansion.HasLimit ? expansion.Limit : double.PositiveInfinity, expansion.Cost);

    /// <summary>With a margin on each unit, it pays to use all existing capacity, and to build if the margin covers that.</summary>
    private double BestEarnings(double margin, double capacity, double limit, double buildCost)
    {
        double existing = Math.Min(capacity, consumption);
        return (margin * existing) + (Math.Max(margin - buildCost, 0) * Math.Min(limit, consumption - existing));
    }

    private void Deliver(int node, double amount)
    {
        delivered[node].Net += amount;
        delivered[node].Gross += Math.Abs(amount);
    }

    private bool IsClose(double a, double b, double size) => Math.Abs(a - b) <= (QuantityTolerance * size) + (Dust * consumption);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckId(Element element, string found)
    {
        if (found != element.Id)
        {
            FaultId(element, found);
        }
    }

    private void FaultId(Element element, string found) => verdict.Fault($"the plan lists {Quote(found)} where the scenario has {element}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRange(Element element, string field, double value, double least, double most)
    {
        if (!(value >= least && value <= most && double.IsFinite(value)))
        {
            CheckNearRange(element, field, value, least, most);
        }
    }

    private void CheckNearRange(Element element, string field, double value, double least, double most)
    {
        if (!double.IsFinite(value)
            || !IsClose(value, value < least ? least : most, Math.Abs(value)))
        {
            verdict.Fault($"{element} has {field} {Number(value)}, outside its bounds of {Number(least)} to {Number(most)}");
        }
    }

    private void CheckCost(string field, double stated, double actual, double dust)
    {
        if (!(Math.Abs(stated - actual) <= (QuantityTolerance * Math.Abs(actual)) + dust))
        {
            verdict.Fault($"{field} is {Number(stated)}, and the plan's quantities cost {Number(actual)}");
        }
    }

    private readonly record struct Element(string Noun, string Id)
    {
        public override string ToString() => $"{Noun} {Quote(Id)}";
    }
}
