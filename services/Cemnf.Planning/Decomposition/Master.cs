using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Cemnf.Planning.Decomposition;

/// <summary>The master's answer.</summary>
/// <param name="Built">By decision.</param>
/// <param name="Bound">No plan costs less.</param>
/// <param name="Binding">The cuts that prove it, each with its multiplier. Those of one group add up to 1.</param>
internal sealed record Proposal(double[] Built, double Bound, List<(Inequality Cut, double Multiplier)> Binding)
{
    /// <summary>Where no cuts prove it: by period and then node, the prices that do, times the period's weight.</summary>
    public double[] Prices { get; init; } = [];
}

/// <summary>
/// The linear program over the decisions: minimise their cost plus a running cost for each group, subject to the cuts so far.
/// GLOP solves it by the dual simplex method, from the basis that it had before the newest cuts.
/// </summary>
internal sealed class Master : IDisposable
{
    /// <summary>A cut that has not bound for this many solves is dropped when the program is next rebuilt.</summary>
    private const int Patience = 8;

    /// <summary>GLOP can cycle. No sound solve takes this many pivots for each row and column.</summary>
    private const int PivotsPerLine = 20;

    /// <summary>The usual way, where presolve would throw the basis away; and then others, for when that fails.</summary>
    private static readonly string[] Ways =
        ["use_preprocessing:false use_dual_simplex:true", "use_dual_simplex:false", "use_scaling:false perturb_costs_in_dual_simplex:true"];

    private readonly double[] costs;
    private readonly double[] most;
    private readonly int groups;
    private readonly double quantity;
    private readonly double money;
    private readonly List<Row> rows = [];
    private LpSolver? solver;
    private Variable[] variables = [];
    private int solves;
    private double rebuiltAt = double.NegativeInfinity;

    /// <summary>
    /// GLOP's tolerances are absolute, so the program is stated in a typical <paramref name="quantity"/> and sum of money.
    /// </summary>
    public Master(double[] costs, double[] most, int groups, double quantity, double money) =>
        (this.costs, this.most, this.groups, this.quantity, this.money) = (costs, most, groups, quantity, money);

    public List<Inequality> Cuts => rows.ConvertAll(row => row.Cut);

    /// <summary>Loads the solver's native library, which takes as long as several rounds.</summary>
    public static void Preload() => LpSolver.CreateSolver("GLOP").Dispose();

    public void Add(Inequality cut) => rows.Add(new Row(cut) { LastBound = solves });

    /// <summary>Returns null if GLOP fails, in every way.</summary>
    public Proposal? Solve(CancellationToken cancellation)
    {
        // Dropping cuts is safe from cycling only while the bound rises.
        solves++;
        bool crowded = 2 * rows.Count(row => row.LastBound < solves - Patience) > rows.Count;
        Proposal? proposal = null;
        foreach (string way in Ways.TakeWhile(_ => proposal is null))
        {
            proposal = TrySolve(way, cancellation);
            if (proposal is null || way != Ways[0])
            {
                Dispose();
            }
        }

        if (crowded && proposal?.Bound > rebuiltAt)
        {
            rows.RemoveAll(row => row.LastBound < solves - Patience);
            rebuiltAt = proposal.Bound;
            Dispose();
        }

        return proposal;
    }

    public void Dispose()
    {
        solver?.Dispose();
        solver = null;
    }

    /// <summary>Returns whether GLOP found an optimum. An imprecise one does no harm, since bounds are worked out afresh.</summary>
    private static bool Optimise(LpSolver program, string way, CancellationToken cancellation)
    {
        long pivots = PivotsPerLine * (100L + program.NumConstraints() + program.NumVariables());
        program.SetSolverSpecificParametersAsString($"{way} change_status_to_imprecise:false max_number_of_iterations:{pivots}");
        cancellation.ThrowIfCancellationRequested();
        using CancellationTokenRegistration interrupt = cancellation.Register(() => program.InterruptSolve());
        bool optimal = program.Solve() == LpSolver.ResultStatus.OPTIMAL;
        cancellation.ThrowIfCancellationRequested();
        return optimal;
    }

    private LpSolver Rebuild()
    {
        var fresh = LpSolver.CreateSolver("GLOP");

        // What costs nothing is built in full, and cut back to what is used afterwards.
        variables =
        [
            .. most.Select((limit, decision) => fresh.MakeNumVar(costs[decision] == 0 ? limit / quantity : 0, limit / quantity, "")),
            .. Enumerable.Range(0, groups).Select(_ => fresh.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "")),
        ];
        Objective objective = fresh.Objective();
        for (int index = 0; index < variables.Length; index++)
        {
            objective.SetCoefficient(variables[index], index < costs.Length ? costs[index] * quantity / money : 1);
        }

        rows.ForEach(row => row.Constraint = null);
        return fresh;
    }

    private Proposal? TrySolve(string way, CancellationToken cancellation)
    {
        LpSolver program = solver ??= Rebuild();
        foreach (Row row in rows.Where(row => row.Constraint is null))
        {
            row.Constraint = program.MakeConstraint(row.Cut.Constant / Unit(row.Cut), double.PositiveInfinity);
            for (int term = 0; term < row.Cut.Slopes.Length; term++)
            {
                row.Constraint.SetCoefficient(variables[row.Cut.Decisions[term]], row.Cut.Slopes[term] * quantity / Unit(row.Cut));
            }

            if (!row.Cut.IsNeed)
            {
                row.Constraint.SetCoefficient(variables[costs.Length + row.Cut.Group], 1);
            }
        }

        return Optimise(program, way, cancellation) ? Read() : null;
    }

    private double Unit(Inequality cut) => cut.IsNeed ? quantity : money;

    /// <summary>The bound is that of the multipliers, by weak duality, and so holds whatever GLOP's tolerances were.</summary>
    private Proposal? Read()
    {
        List<(Row Row, double Dual)> duals = [.. rows.Select(row => (row, row.Constraint!.DualValue())).Where(each => each.Item2 > 0)];
        double[] totals = new double[groups];
        duals.ForEach(each => totals[each.Row.Cut.Group] += each.Row.Cut.IsNeed ? 0 : each.Dual);
        duals.ForEach(each => each.Row.LastBound = solves);
        List<(Inequality Cut, double Multiplier)> binding =
            duals.ConvertAll(each =>
                (each.Row.Cut, each.Row.Cut.IsNeed ? each.Dual * money / quantity : each.Dual / totals[each.Row.Cut.Group]));

        double[] reduced = [.. costs];
        Sum bound = default;
        foreach ((Inequality cut, double multiplier) in binding)
        {
            bound.Add(multiplier * cut.Constant);
            for (int term = 0; term < cut.Slopes.Length; term++)
            {
                reduced[cut.Decisions[term]] -= multiplier * cut.Slopes[term];
            }
        }

        bound.Add(reduced.Zip(most, (cost, limit) => Math.Min(cost, 0) * limit).Sum());
        double[] built = [.. most.Select((limit, decision) => Math.Clamp(variables[decision].SolutionValue() * quantity, 0, limit))];
        return totals.Contains(0) ? null : new Proposal(built, bound.Value, binding);
    }

    private sealed class Row(Inequality cut)
    {
        public Inequality Cut { get; } = cut;

        public Constraint? Constraint { get; set; }

        /// <summary>The number of the last solve in which it had a multiplier.</summary>
        public int LastBound { get; set; }
    }
}
