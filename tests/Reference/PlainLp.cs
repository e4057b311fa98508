using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Cemnf.Reference;

/// <summary>
/// The model's equations as they are written in docs/model.md, given to a general LP solver. It uses none of the product's code,
/// and states the voltage law with angles where the product has loops.
/// </summary>
internal sealed class PlainLp : IDisposable
{
    private const double Inf = double.PositiveInfinity;

    private readonly LpSolver solver;
    private readonly Objective objective;
    private readonly Scenario scenario;
    private readonly Period[] periods;
    private readonly Dictionary<string, Profile> profiles;
    private readonly Dictionary<string, Constraint>[] balances;

    private readonly List<Term> countable = [];

    public PlainLp(Scenario scenario, string backend = "GLOP")
    {
        (this.scenario, solver) = (scenario, LpSolver.CreateSolver(backend));
        objective = solver.Objective();
        profiles = scenario.Profiles.ToDictionary(profile => profile.Id);
        periods = [.. scenario.Periods.DefaultIfEmpty(new Period())];
        balances = [.. periods.Select((_, t) => scenario.Nodes.ToDictionary(node => node.Id, node => Balance(node, t)))];
        scenario.Generators.ToList().ForEach(AddGenerator);
        scenario.Converters.ToList().ForEach(AddConverter);
        AddLines();
        scenario.Stores.ToList().ForEach(AddStore);
        scenario.Requirements.ToList().ForEach(AddRequirement);
        scenario.Limits.ToList().ForEach(AddLimit);
    }

    public LpSolver Solver => solver;

    public static double? Optimum(Scenario scenario)
    {
        using var lp = new PlainLp(scenario);
        return lp.Solve();
    }

    /// <summary>The least cost: null if the scenario is infeasible, and −∞ if it is unbounded.</summary>
    public double? Solve()
    {
        LpSolver.ResultStatus status = solver.Solve();
        if (status == LpSolver.ResultStatus.OPTIMAL)
        {
            return objective.Value();
        }

        // A presolve cannot tell the two apart.
        objective.Clear();
        return (status, solver.Solve()) switch
        {
            (_, LpSolver.ResultStatus.INFEASIBLE) => null,
            (LpSolver.ResultStatus.INFEASIBLE or LpSolver.ResultStatus.UNBOUNDED, LpSolver.ResultStatus.OPTIMAL) => -Inf,
            _ => throw new InvalidOperationException($"The LP solver ended with {status}."),
        };
    }

    public void Dispose() => solver.Dispose();

    private static double Times(double share, double size) => share == 0 ? 0 : share * size;

    private static double? Given(bool has, double value) => has ? value : null;

    private static void Add(Constraint row, Variable variable, double factor) =>
        row.SetCoefficient(variable, row.GetCoefficient(variable) + factor);

    private double At(string profile, int t) => profile.Length == 0 ? 1 : profiles[profile].Values[t];

    private double Weight(int t) => periods[t].HasWeight ? periods[t].Weight : 1;

    private double Counts(int t) => periods[t].HasLimitWeight ? periods[t].LimitWeight : Weight(t);

    private Variable Variable(double lower, double upper, double cost)
    {
        Variable variable = solver.MakeNumVar(lower, upper, "");
        objective.SetCoefficient(variable, cost);
        return variable;
    }

    private void Row(double least, double most, params (Variable? Variable, double Factor)[] terms)
    {
        double constant = terms.Where(term => term.Variable is null).Sum(term => term.Factor);
        Constraint row = solver.MakeConstraint(least - constant, most - constant);
        terms.Where(term => term.Variable is not null).ToList().ForEach(term => Add(row, term.Variable!, term.Factor));
    }

    private Element Size(string id, string node, string commodity, double capacity, Expansion? expansion, double length = 0)
    {
        var element = new Element(id, node, commodity, capacity,
            expansion is null ? null : Variable(0, expansion.HasLimit ? expansion.Limit : Inf, expansion.Cost));
        countable.AddRange(expansion is null ? [] :
        [
            new(Measure.Built, element, element.Built, 1), new(Measure.BuiltLength, element, element.Built, length),
            new(Measure.BuildingCost, element, element.Built, expansion.Cost),
        ]);
        return element;
    }

    /// <summary>floor + low × size ≤ x ≤ high × size.</summary>
    private Variable Sized(Element element, double low, double high, double cost, double floor = 0)
    {
        (double least, double most) = (floor + Times(low, element.Capacity), Times(high, element.Capacity));
        (bool lowMoves, bool highMoves) = (element.Built is not null && low != 0, element.Built is not null && high != 0);
        Variable x = Variable(lowMoves ? -Inf : least, highMoves || least > most ? Inf : most, cost);
        if (lowMoves)
        {
            Row(least, Inf, (x, 1), (element.Built, -low));
        }

        if (highMoves || least > most)
        {
            Row(-Inf, most, (x, 1), (element.Built, highMoves ? -high : 0));
        }

        return x;
    }

    private Constraint Balance(Node node, int t)
    {
        double demand = node.Demand * At(node.DemandProfile, t);
        Constraint balance = solver.MakeConstraint(demand, demand);
        if (node.HasShortfallCost)
        {
            Add(balance, Variable(0, Math.Max(demand, 0), Weight(t) * node.ShortfallCost), 1);
        }

        return balance;
    }

    private void AddGenerator(Generator g)
    {
        Element element = Size(g.Id, g.Node, g.Commodity, g.Capacity, g.Expansion) with { IsGenerator = true };
        Run(element, Given(g.HasRampUp, g.RampUp), Given(g.HasRampDown, g.RampDown), t => g.Emissions * At(g.EmissionsProfile, t), t =>
        {
            double share = At(g.AvailabilityProfile, t);
            Variable x = Sized(
                element, g.MinLoad * At(g.MinLoadProfile, t), share * (g.HasAvailability ? g.Availability : 1),
                    Weight(t) * g.Cost * At(g.CostProfile, t), share * g.MinOutput);
            Add(balances[t][g.Node], x, 1);
            return x;
        });
    }

    private void AddConverter(Converter c)
    {
        Element element = Size(c.Id, c.From, c.Commodity, c.Capacity, c.Expansion, c.Length);
        Run(element, Given(c.HasRampUp, c.RampUp), Given(c.HasRampDown, c.RampDown), t => c.Emissions * At(c.EmissionsProfile, t), t =>
        {
            double share = At(c.AvailabilityProfile, t) * (c.HasAvailability ? c.Availability : 1);
            Variable x = Sized(element, c.MinLoad * At(c.MinLoadProfile, t), share, Weight(t) * c.Cost * At(c.CostProfile, t));
            Add(balances[t][c.From], x, -1);
            c.Outlets.ToList().ForEach(each => Add(balances[t][each.Node], x, (each.HasRatio ? each.Ratio : 1) * At(each.RatioProfile, t)));
            return x;
        });
    }

    private void Run(Element element, double? up, double? down, Func<int, double> emissions, Func<int, Variable> make)
    {
        Variable[] x = [.. periods.Select((_, t) => make(t))];
        for (int t = 0; t < x.Length; t++)
        {
            countable.Add(new(Measure.Output, element, x[t], Counts(t), periods[t].Id));
            countable.Add(new(Measure.Emissions, element, x[t], Counts(t) * emissions(t), periods[t].Id));
            foreach ((double? ramp, int sign) in new[] { (up, 1), (down, -1) }.Where(each => t > 0 && each.Item1 is not null))
            {
                Row(-Inf, Times(ramp!.Value, element.Capacity), (x[t], sign), (x[t - 1], -sign),
                    (element.Built, element.Built is null ? 0 : -ramp.Value));
            }
        }
    }

    private void AddLines()
    {
        var angles = new Dictionary<(string, int), Variable>();
        Variable Angle(string node, int t) => angles[(node, t)] = angles.GetValueOrDefault((node, t)) ?? Variable(-Inf, Inf, 0);
        foreach (Line line in scenario.Lines)
        {
            Element element = Size(line.Id, line.From, line.Commodity, line.Capacity, line.Expansion, line.Length);
            for (int t = 0; t < periods.Length; t++)
            {
                Variable Flow(string from, string to)
                {
                    Variable flow = Sized(element, 0, At(line.AvailabilityProfile, t) * (line.HasAvailability ? line.Availability : 1),
                        Weight(t) * line.Cost);
                    Add(balances[t][from], flow, -1);
                    Add(balances[t][to], flow, 1 - line.Loss);
                    return flow;
                }

                (Variable onward, Variable? back) = (Flow(line.From, line.To), line.Bidirectional ? Flow(line.To, line.From) : null);
                if (line.HasReactance)
                {
                    Row(
                        -line.PhaseShift, -line.PhaseShift, (onward, line.Reactance), (back, back is null ? 0 : -line.Reactance),
                        (Angle(line.From, t), -1), (Angle(line.To, t), 1));
                }
            }
        }
    }

    private void AddStore(Store s)
    {
        Element element = Size(s.Id, s.Node, s.Commodity, s.Capacity, s.Expansion);
        double depth = s.HasHours ? s.Hours : 1;
        Variable[] level = [.. periods.Select((_, t) => Sized(
            element, depth * s.MinLevel * At(s.MinLevelProfile, t), depth * (s.HasMaxLevel ? s.MaxLevel : 1) * At(s.MaxLevelProfile, t),
                Weight(t) * s.HoldingCost))];
        for (int t = 0; t < periods.Length; t++)
        {
            (double h, double inflow) = (periods[t].HasHours ? periods[t].Hours : Weight(t), s.Inflow * At(s.InflowProfile, t));
            Variable Rate(double share, double cost) =>
                s.HasHours ? Sized(element, 0, share, Weight(t) * cost) : Variable(0, Inf, Weight(t) * cost);
            Variable charge = Rate((s.HasMaxCharge ? s.MaxCharge : 1) * At(s.MaxChargeProfile, t), s.ChargeCost);
            Variable discharge = Rate((s.HasMaxDischarge ? s.MaxDischarge : 1) * At(s.MaxDischargeProfile, t), s.Cost);
            countable.Add(new(Measure.Level, element, level[t], 1, periods[t].Id));
            Add(balances[t][s.Node], charge, -1);
            Add(balances[t][s.Node], discharge, 1);
            Row(
                -h * inflow, -h * inflow, (level[t], -1),
                t == 0 && s.HasInitialLevel
                    ? (null, s.InitialLevel)
                    : (level[(t + level.Length - 1) % level.Length], Math.Pow(1 - s.Leakage, h)),
                (charge, h * (s.HasChargeEfficiency ? s.ChargeEfficiency : 1)),
                (discharge, -h / (s.HasDischargeEfficiency ? s.DischargeEfficiency : 1)),
                (Variable(0, Math.Max(inflow, 0), Weight(t) * s.SpillCost), -h));
        }

        countable.AddRange(!s.HasInitialLevel ? [] :
        [
            new(Measure.Output, element, null, s.InitialLevel), new(Measure.Output, element, level[^1], -1),
            new(Measure.Emissions, element, null, s.Emissions * s.InitialLevel), new(Measure.Emissions, element, level[^1], -s.Emissions),
        ]);
    }

    private void AddRequirement(Requirement requirement)
    {
        bool InScope(string node) => requirement.Node.Length == 0 || requirement.Node == node;
        double demand = scenario.Nodes.Where(node => InScope(node.Id))
            .Sum(node => periods.Select((_, t) => Counts(t) * node.Demand * At(node.DemandProfile, t)).Sum());
        Row(requirement.MinShare * demand, Inf, [.. countable
            .Where(each => each is { Measure: Measure.Output, Element.IsGenerator: true })
            .Where(each => InScope(each.Element.Node) && requirement.Commodities.Contains(each.Element.Commodity))
            .Select(each => (each.Amount, each.Factor))]);
    }

    private void AddLimit(Limit limit)
    {
        static bool Passes(IList<string> list, string name) => list.Count == 0 || list.Contains(name);
        Row(limit.HasMin ? limit.Min : -Inf, limit.HasMax ? limit.Max : Inf, [.. countable
            .Where(each => each.Measure == limit.Measure && Passes(limit.Commodities, each.Element.Commodity))
            .Where(each =>
                Passes(limit.Nodes, each.Element.Node) && Passes(limit.Elements, each.Element.Id) && Passes(limit.Periods, each.Period))
            .Select(each =>
                (each.Amount, each.Factor * (limit.Factors.Count > 0 ? limit.Factors[limit.Elements.IndexOf(each.Element.Id)] : 1)))]);
    }

    /// <summary>What a limit can count. A null amount stands for 1.</summary>
    private sealed record Term(Measure Measure, Element Element, Variable? Amount, double Factor, string Period = "");

    private sealed record Element(string Id, string Node, string Commodity, double Capacity, Variable? Built)
    {
        public bool IsGenerator { get; init; }
    }
}
