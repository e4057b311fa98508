using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Cemnf.Reference;

/// <summary>
/// The model's equations as they are written in docs/model.md, given to a general LP solver. It uses none of the product's code.
/// </summary>
internal sealed class PlainLp : IDisposable
{
    private readonly LpSolver solver;
    private readonly Objective objective;
    private readonly Dictionary<string, Constraint> balance = [];

    public PlainLp(Scenario scenario, string backend = "GLOP")
    {
        solver = LpSolver.CreateSolver(backend);
        objective = solver.Objective();
        foreach (Node node in scenario.Nodes)
        {
            balance[node.Id] = solver.MakeConstraint(node.Demand, node.Demand);
            if (node.HasShortfallCost)
            {
                balance[node.Id].SetCoefficient(Variable(0, Math.Max(node.Demand, 0), node.ShortfallCost), 1);
            }
        }

        List<(Generator Generator, Variable Output)> outputs = [];
        foreach (Generator generator in scenario.Generators)
        {
            Variable output = Variable(
                generator.MinOutput, generator.Expansion is null ? generator.Capacity : double.PositiveInfinity, generator.Cost);
            balance[generator.Node].SetCoefficient(output, 1);
            Expand(generator.Capacity, generator.Expansion, output);
            outputs.Add((generator, output));
        }

        foreach (Line line in scenario.Lines.Where(line => line.From != line.To))
        {
            Variable onward = Flow(line, line.From, line.To);
            Expand(line.Capacity, line.Expansion, line.Bidirectional ? [onward, Flow(line, line.To, line.From)] : [onward]);
        }

        foreach (Requirement requirement in scenario.Requirements)
        {
            bool InScope(string node) => requirement.Node.Length == 0 || requirement.Node == node;
            double demand = scenario.Nodes.Where(node => InScope(node.Id)).Sum(node => node.Demand);
            Constraint share = solver.MakeConstraint(requirement.MinShare * demand, double.PositiveInfinity);
            foreach ((_, Variable output) in outputs.Where(
                each => InScope(each.Generator.Node) && requirement.Commodities.Contains(each.Generator.Commodity)))
            {
                share.SetCoefficient(output, 1);
            }
        }
    }

    public LpSolver Solver => solver;

    public static double? Optimum(Scenario scenario)
    {
        using var lp = new PlainLp(scenario);
        return lp.Solve();
    }

    /// <summary>The least cost, or null if the scenario is infeasible.</summary>
    public double? Solve() => solver.Solve() switch
    {
        LpSolver.ResultStatus.OPTIMAL => objective.Value(),
        LpSolver.ResultStatus.INFEASIBLE => null,
        var status => throw new InvalidOperationException($"The LP solver ended with {status}."),
    };

    public void Dispose() => solver.Dispose();

    private Variable Variable(double lower, double upper, double cost)
    {
        Variable variable = solver.MakeNumVar(lower, upper, "");
        objective.SetCoefficient(variable, cost);
        return variable;
    }

    private Variable Flow(Line line, string from, string to)
    {
        Variable flow = Variable(0, line.Expansion is null ? line.Capacity : double.PositiveInfinity, line.Cost);
        balance[from].SetCoefficient(flow, -1);
        balance[to].SetCoefficient(flow, 1);
        return flow;
    }

    /// <summary>use ≤ capacity + built.</summary>
    private void Expand(double capacity, Expansion? expansion, params Variable[] uses)
    {
        if (expansion is not null)
        {
            Constraint bound = solver.MakeConstraint(double.NegativeInfinity, capacity);
            bound.SetCoefficient(Variable(0, expansion.HasLimit ? expansion.Limit : double.PositiveInfinity, expansion.Cost), -1);
            Array.ForEach(uses, use => bound.SetCoefficient(use, 1));
        }
    }
}
