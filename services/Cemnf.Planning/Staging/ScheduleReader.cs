using Cemnf.Barrier;
using Cemnf.Checking.Schedules;
using Cemnf.V1;

namespace Cemnf.Planning.Staging;

/// <summary>Reads a point of a scenario's staged LP as a schedule. Any columns, options and limits that were added are left out.</summary>
internal sealed class ScheduleReader
{
    private readonly StagedScenario staged;
    private readonly StagedSolution solution;
    private readonly Scenario scenario;
    private readonly Schedule schedule;
    private readonly RowLayout layout;

    private ScheduleReader(StagedScenario staged, StagedSolution solution)
    {
        this.staged = staged;
        this.solution = solution;
        scenario = staged.Timeline.Source;
        schedule = new Schedule(scenario);
        layout = schedule.Layout;
    }

    public static Schedule Read(StagedScenario staged, StagedSolution solution, ForEach forEach)
    {
        var reader = new ScheduleReader(staged, solution);
        (int First, int End)[] parts = reader.schedule.Parts();
        forEach(parts.Length, at =>
            reader.schedule.Write(parts[at].First, Enumerable.Range(parts[at].First, parts[at].End - parts[at].First).Select(reader.Row)));
        reader.ReadBuilt();
        foreach ((int row, Interval limit) in staged.Lp.Limits.Index())
        {
            double price = solution.LimitPrices[row];
            reader.schedule.LimitPrices[row] = double.IsFinite(price > 0 ? limit.Least : limit.Most) ? price + 0 : 0;
        }

        return reader.schedule;
    }

    /// <summary>A schedule in which nothing happens.</summary>
    public static Schedule Empty(Scenario scenario)
    {
        var schedule = new Schedule(scenario);
        schedule.Write(0, Enumerable.Repeat(new double[schedule.Layout.Width], schedule.Count));
        return schedule;
    }

    /// <summary>The least size at which a column's amounts are within their bounds.</summary>
    private static double SizeUsed(Column column, double[] amounts)
    {
        double used = 0;
        for (int period = 0; period < amounts.Length; period++)
        {
            (double high, double low) = (column.High[period], column.Low[period]);
            used = Math.Max(used, Math.Max(high > 0 ? amounts[period] / high : 0, low < 0 ? amounts[period] / low : 0));
        }

        return used;
    }

    /// <summary>No more is built than is used, unless a limit asks for more.</summary>
    private void ReadBuilt()
    {
        double[] used = new double[scenario.SizedCount];
        foreach ((int column, (ColumnKind kind, int owner)) in staged.Columns.Index())
        {
            if (kind is not (ColumnKind.Shortfall or ColumnKind.Spill) && scenario.Sized(owner).Expansion is not null)
            {
                used[owner] = Math.Max(used[owner], SizeUsed(staged.Lp.Columns[column], solution.Amounts[column]));
            }
        }

        for (int element = 0; element < used.Length; element++)
        {
            ISized sized = scenario.Sized(element);
            bool needsMore = used[element] > sized.Capacity * (1 + 1e-12);
            schedule.Built[element] = needsMore ? Math.Min(used[element] - sized.Capacity, sized.Expansion!.Most) : 0;
        }

        foreach ((int at, int element) in staged.Options.Index())
        {
            Option option = staged.Lp.Options[at];
            double built = Math.Clamp(solution.Built[at], option.Range.Least, option.Range.Most);
            bool isAskedFor = option.Counts.Any(
                count => double.IsFinite(count.Value.Scale > 0 ? staged.Lp.Limits[count.Row].Least : staged.Lp.Limits[count.Row].Most));
            schedule.Built[element] = isAskedFor ? built : Math.Clamp(schedule.Built[element], option.Range.Least, built);
        }
    }

    private double[] Row(int period)
    {
        double[] row = new double[layout.Width];
        for (int column = 0; column < staged.Columns.Count; column++)
        {
            if (solution.Amounts[column][period] is not 0 and double amount)
            {
                Place(row, staged.Columns[column].Kind, staged.Columns[column].Owner, amount);
            }
        }

        for (int at = 0; at < staged.Rows.Count; at++)
        {
            if (solution.Prices[at][period] is not 0 and double price)
            {
                Place(row, period, staged.Rows[at].Kind, staged.Rows[at].Owner, price);
            }
        }

        return row;
    }

    private void Place(double[] row, ColumnKind kind, int owner, double amount)
    {
        (int line, int store) = (owner - scenario.Generators.Count, owner - scenario.FirstStore);
        if (kind == ColumnKind.FlowBack && scenario.Lines[line].SendsBothWays)
        {
            row[layout.Counterflows.Start + line] = Math.Max(Math.Min(row[layout.Flows.Start + line], amount), 0);
        }

        (int place, double added) = kind switch
        {
            ColumnKind.Shortfall => (layout.Shortfalls.Start + owner, amount),
            ColumnKind.Output => (layout.Outputs.Start + owner, amount),
            ColumnKind.Input => (layout.Inputs.Start + owner - scenario.FirstConverter, amount),
            ColumnKind.Flow => (layout.Flows.Start + line, amount),
            ColumnKind.FlowBack => (layout.Flows.Start + line, -amount),
            ColumnKind.Charge => (layout.Charges.Start + store, amount),
            ColumnKind.Discharge => ((amount > 0 ? layout.Discharges : layout.Charges).Start + store, Math.Abs(amount)),
            ColumnKind.Spill => (layout.Spills.Start + store, amount),
            ColumnKind.Level => (layout.Levels.Start + store, amount),
            _ => (0, 0),
        };
        row[place] += added;
    }

    private void Place(double[] row, int period, RowKind kind, int owner, double price)
    {
        switch (kind)
        {
            case RowKind.Balance:
                row[layout.Prices.Start + owner] = price / (staged.Timeline.Weights[period] is > 0 and double weight ? weight : 1);
                break;
            case RowKind.Loop:
                foreach ((int line, double factor) in staged.Loops[owner])
                {
                    row[layout.VoltagePrices.Start + line] += factor * price;
                }

                break;
            case RowKind.Store:
                row[layout.StorePrices.Start + owner - scenario.FirstStore] = -price;
                break;
            case RowKind.Ramp when period > 0:
                row[layout.RampPrices.Start + owner - (owner < scenario.Generators.Count ? 0 : scenario.Lines.Count)] = price;
                break;
        }
    }
}
