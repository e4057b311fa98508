using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>Compares the figures that a plan states with those that its schedule gave the checker.</summary>
internal sealed class Claims(Scenario scenario, Plan plan, Examination found, Verdict verdict)
{
    /// <summary>A stated figure may be off by this share, which covers adding in another order.</summary>
    private const double Tolerance = 1e-9;

    private readonly Ledger ledger = found.Ledger;

    public void Check(double[] built)
    {
        Costs();
        Elements(built);
        Nodes();
        Limits();
    }

    private static bool Agrees(double stated, double actual, double dust) =>
        Math.Abs(stated - actual) <= (Tolerance * Math.Abs(actual)) + dust;

    private void Costs()
    {
        CostBreakdown costs = plan.Costs;
        (string Field, double Stated, Sum Actual)[] parts =
        [
            ("totalCost", plan.TotalCost, Sum.Of([found.Cost])),
            ("costs.generatorExpansion", costs.GeneratorExpansion, found.Building[0]),
            ("costs.lineExpansion", costs.LineExpansion, found.Building[1]),
            ("costs.generation", costs.Generation, ledger.Costs[(int)Running.Generation]),
            ("costs.transmission", costs.Transmission, ledger.Costs[(int)Running.Transmission]),
            ("costs.shortfall", costs.Shortfall, ledger.Costs[(int)Running.Shortfall]),
        ];
        foreach ((string field, double stated, Sum actual) in parts.Where(
            part => !Agrees(part.Stated, part.Actual.Value, verdict.Rounding)))
        {
            verdict.Fault($"{field} is {Number(stated)}, and the plan's quantities cost {Number(actual.Value)}");
        }
    }

    private void Elements(double[] built)
    {
        int element = 0;
        void Next(string id, double statedBuilt, string field, double amount)
        {
            ISized sized = scenario.Sized(element);
            Identify(sized.Noun, sized.Id, id);
            Expect(sized.Noun, sized.Id, "built", statedBuilt, built[element], 0);
            Expect(sized.Noun, sized.Id, field, amount, ledger.Amounts[element++], ledger.Dust);
        }

        foreach (GeneratorPlan generator in plan.Generators)
        {
            Next(generator.Id, generator.Built, "output", generator.Output);
        }

        foreach (LinePlan line in plan.Lines)
        {
            Next(line.Id, line.Built, "flow", line.Flow);
        }
    }

    private void Nodes()
    {
        double weight = found.Weight;
        double dust = weight > 0 ? Tolerance * ledger.Prices.Max(Math.Abs) / weight / 1000 : 0;
        for (int row = 0; row < plan.Nodes.Count; row++)
        {
            (NodePlan node, string id) = (plan.Nodes[row], scenario.Nodes[row].Id);
            Identify("node", id, node.Id);
            Expect("node", id, "shortfall", node.Shortfall, ledger.Shortfalls[row], ledger.Dust);
            Expect("node", id, "price", node.Price, weight > 0 ? ledger.Prices[row] / weight : 0, dust);
        }
    }

    private void Limits()
    {
        foreach ((int row, RequirementPlan entry) in plan.Requirements.Index())
        {
            (string id, LimitRow sum) = (scenario.Requirements[row].Id, found.Rows[row]);
            double demand = found.Limits.InScope(row, ledger.Demands);
            Identify("requirement", id, entry.Id);
            Expect("requirement", id, "price", entry.Price, Math.Max(sum.Price, 0), 0);
            Expect("requirement", id, "share", entry.Share, demand > 0 ? sum.Value / demand : entry.Share, Tolerance);
        }
    }

    private void Identify(string noun, string id, string stated)
    {
        if (stated != id)
        {
            verdict.Fault($"the plan lists {Quote(stated)} where the scenario has {noun} {Quote(id)}");
        }
    }

    private void Expect(string noun, string id, string field, double stated, double actual, double dust)
    {
        if (!Agrees(stated, actual, dust))
        {
            verdict.Fault($"{noun} {Quote(id)} has {field} {Number(stated)}, and its periods give {Number(actual)}");
        }
    }
}
