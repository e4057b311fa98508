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
            ("costs.converterExpansion", costs.ConverterExpansion, found.Building[2]),
            ("costs.storeExpansion", costs.StoreExpansion, found.Building[3]),
            ("costs.generation", costs.Generation, ledger.Costs[(int)Running.Generation]),
            ("costs.transmission", costs.Transmission, ledger.Costs[(int)Running.Transmission]),
            ("costs.shortfall", costs.Shortfall, ledger.Costs[(int)Running.Shortfall]),
            ("costs.conversion", costs.Conversion, ledger.Costs[(int)Running.Conversion]),
            ("costs.storage", costs.Storage, ledger.Costs[(int)Running.Storage]),
        ];
        foreach ((string field, double stated, Sum actual) in
            Array.FindAll(parts, part => !Agrees(part.Stated, part.Actual.Value, verdict.Rounding)))
        {
            verdict.Fault($"{field} is {Number(stated)}, and the plan's quantities cost {Number(actual.Value)}");
        }

        double emitted = Sum.Of(ledger.Emitted).Value;
        if (!Agrees(plan.Emissions, emitted, Tolerance * ledger.Emitted.Sum(Math.Abs)))
        {
            verdict.Fault($"emissions is {Number(plan.Emissions)}, and the plan's quantities emit {Number(emitted)}");
        }

        if (plan.HasSourceObjective && !Agrees(plan.SourceObjective - (scenario.Origin?.ObjectiveOffset ?? 0), found.Cost, Offset()))
        {
            verdict.Fault($"sourceObjective is {Number(plan.SourceObjective)}, which is not the total cost plus the source's offset");
        }

        double Offset() => verdict.Rounding + (Tolerance * Math.Abs(plan.SourceObjective));
    }

    private void Elements(double[] built)
    {
        int element = 0;
        void Next(string id, double statedBuilt, string field, double amount)
        {
            ISized sized = scenario.Sized(element);
            if (id != sized.Id || statedBuilt != built[element] || amount != ledger.Amounts[element])
            {
                Identify(sized.Noun, sized.Id, id);
                Expect(sized.Noun, sized.Id, "built", statedBuilt, built[element], 0);
                Expect(sized.Noun, sized.Id, field, amount, ledger.Amounts[element], ledger.Dust);
            }

            element++;
        }

        foreach (GeneratorPlan generator in plan.Generators)
        {
            Next(generator.Id, generator.Built, "output", generator.Output);
        }

        foreach (LinePlan line in plan.Lines)
        {
            Next(line.Id, line.Built, "flow", line.Flow);
        }

        foreach (ConverterPlan converter in plan.Converters)
        {
            Next(converter.Id, converter.Built, "input", converter.Input);
        }

        foreach ((int row, StorePlan store) in plan.Stores.Index())
        {
            Next(store.Id, store.Built, "discharged", store.Discharged);
            Expect("store", store.Id, "charged", store.Charged, ledger.Charged[row], ledger.Dust);
            Expect("store", store.Id, "spilled", store.Spilled, ledger.Spilled[row], ledger.Dust);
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

        foreach ((int row, LimitPlan entry) in plan.Limits.Index())
        {
            (string id, LimitRow sum) = (scenario.Limits[row].Id, found.Rows[plan.Requirements.Count + row]);
            Identify("limit", id, entry.Id);
            Expect("limit", id, "price", entry.Price, Math.Abs(sum.Price), 0);
            Expect("limit", id, "value", entry.Value, sum.Value, Tolerance * sum.Size);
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
