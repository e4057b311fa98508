using Cemnf.Barrier;
using Cemnf.Checking;
using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Results;
using Cemnf.Planning.Staging;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>
/// Explains a scenario that has no optimum. It drops the costs, lets some rows be missed, and finds the least violation, whose prices
/// prove that none is smaller. The balances are blamed only if each element can keep to its own rules, and the limits only if the
/// network could run without them. A scenario with no violation must be unbounded.
/// </summary>
internal sealed class LeastViolation(Timeline timeline, Func<StagedLp, Outcome> solve, Workers workers)
{
    /// <summary>A violation below this share of the largest demand is rounding.</summary>
    private const double Speck = 1e-10;

    /// <summary>Diagnoses to try in turn, until the checker takes one.</summary>
    public IEnumerable<Answer> Explain()
    {
        StagedScenario network = Stager.Stage(timeline, withCosts: false, withLimits: false);
        Series hours = Series.Of(timeline.Hours).Map(length => length > 0 ? length : 1);
        if (Miss(network, kind => kind == RowKind.Balance ? hours : (Series?)null) is not { } balances)
        {
            Series? Weight(RowKind kind) => kind switch { RowKind.Balance => 0, RowKind.LastRun => (Series?)null, _ => 1 };
            if (Miss(network, Weight) is { } conflict)
            {
                yield return Infeasible(network, conflict.Solution, Conflicts.Of(conflict));
            }

            yield break;
        }

        if (balances.Total > Speck * Units.Of(network.Lp).Quantity)
        {
            yield return Infeasible(network, balances.Solution, Imbalances.Of(balances));
        }

        (StagedScenario staged, StagedSolution? feasible) = (network, balances.Solution);
        if (timeline.Source.LimitRowCount > 0)
        {
            staged = Stager.Stage(timeline, withCosts: false);
            feasible = solve(MissedLimits.Loosen(staged.Lp)).Solution;
            if (feasible is not null && MissedLimits.Of(staged, feasible) is [_, ..] missed)
            {
                yield return Infeasible(staged, feasible, missed);
            }
        }

        if (feasible is not null && Unbounded(ScheduleReader.Read(staged, feasible, workers.ForEach)) is { } unbounded)
        {
            yield return unbounded;
        }
    }

    /// <summary>The least violation of the kinds of row that have a weight. Null if the other rows cannot hold.</summary>
    private Violation? Miss(StagedScenario staged, Func<RowKind, Series?> weightOf)
    {
        List<(int Row, int Sign, Series Weight)> slacks =
        [
            .. from row in staged.Rows.Index()
            let weight = weightOf(row.Item.Kind)
            where weight is not null
            from sign in (int[])[1, -1]
            select (row.Index, sign, weight.Value),
        ];
        IEnumerable<Column> added = slacks.Select(
            slack => new Column { Entries = [new(slack.Row, slack.Sign)], High = double.PositiveInfinity, Cost = slack.Weight });
        return solve(staged.Lp with { Columns = [.. staged.Lp.Columns, .. added] }).Solution is { } solution
            ? new Violation(staged, solution, slacks)
            : null;
    }

    private Answer Infeasible(StagedScenario staged, StagedSolution solution, IEnumerable<Finding> findings)
    {
        Diagnosis diagnosis = Diagnoses.Of(findings.OrderByDescending(finding => finding.Amount));
        HashSet<string> failing = [.. diagnosis.Findings.SelectMany(finding => finding.Periods)];
        diagnosis.Periods.AddRange(timeline.Source.Periods.Select(period => period.Id).Where(failing.Contains));
        return new Answer
        {
            Status = SolveStatus.Infeasible,
            Diagnosis = diagnosis,
            Schedule = ScheduleReader.Read(staged, solution, workers.ForEach)
        };
    }

    /// <summary>The ray is the cheapest plan of the scenario without its fixed amounts, held to a saving of one unit.</summary>
    private Answer? Unbounded(Schedule feasible)
    {
        StagedScenario staged = Stager.Stage(new Timeline(timeline.Valid with { Source = Homogeneous.Of(timeline.Source) }));
        StagedLp lp = staged.Lp;
        double saving = Units.Of(lp).Cost;
        Entry[] Counted(Entry[] counts, Series cost) => cost.IsZero ? counts : [.. counts, new(lp.Limits.Count, cost)];
        StagedLp held = lp with
        {
            Columns = [.. lp.Columns.Select(column => column with { Counts = Counted(column.Counts, column.Cost) })],
            Options = [.. lp.Options.Select(option => option with { Counts = Counted(option.Counts, option.Cost) })],
            Limits = [.. lp.Limits, new Interval(-saving, double.PositiveInfinity)],
        };
        if (solve(held).Solution is not { } ray || ray.Cost(lp) > -saving / 2)
        {
            return null;
        }

        Diagnosis diagnosis = Diagnoses.Of(Profits.Of(staged, ray));
        diagnosis.Ray = ScheduleReader.Read(staged, ray, workers.ForEach).PackWhole(workers.ForEach);
        return new Answer { Status = SolveStatus.Unbounded, Diagnosis = diagnosis, Schedule = feasible };
    }
}
