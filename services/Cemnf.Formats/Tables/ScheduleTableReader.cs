using Cemnf.Checking.Schedules;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>Reads the tables of <see cref="PeriodTables"/> back into a schedule, so that what is verified is what people see.</summary>
internal sealed class ScheduleTableReader(Scenario scenario, TablePass pass)
{
    private readonly List<double[]> rows = [];
    private readonly Schedule schedule = new(scenario);

    /// <summary>Null where the tables have mistakes.</summary>
    public PackedSchedule? Read()
    {
        string unread = pass.Tables.Has(PeriodTables.BalancePrices) ? PeriodTables.Prices : PeriodTables.BalancePrices;
        foreach (PeriodTable table in PeriodTables.Of(scenario).Where(table => table.Segment.Length > 0 && table.Name != unread))
        {
            int count = pass.Find(table.Name).Aggregate(0, (period, sheet) => Read(sheet, table, period));
            if (count != schedule.Count && pass.Mistakes.Count == 0)
            {
                pass.Lose(
                    null, $"the table {table.Name} has {Wording.Count(count, "row")}; expected {schedule.Count:N0}, one for each period.");
            }
        }

        if (pass.Mistakes.Count > 0)
        {
            return null;
        }

        schedule.Write(0, rows);
        return schedule.Pack((tasks, body) => Parallel.For(0, tasks, body));
    }

    /// <summary>Returns the period that comes after the sheet's last.</summary>
    private int Read(Sheet sheet, PeriodTable table, int period)
    {
        using var reader = new TableReader(sheet, [], pass);
        if (!reader.Headings.Skip(1).Select(heading => heading.Text).SequenceEqual(table.Ids))
        {
            pass.Lose(sheet.Place, $"expected the columns {Wording.List(["period", .. table.Ids])}, in the scenario's order.");
            return period;
        }

        for (; reader.Next() && period <= schedule.Count; period++)
        {
            if (period < scenario.Periods.Count && reader.Raw(0).Text != scenario.Periods[period].Id)
            {
                reader.Fail(reader.Headings[0],
                    $"found {Wording.Quote(reader.Raw(0).Text)}; expected {Wording.Quote(scenario.Periods[period].Id)}.");
            }

            if (period == rows.Count)
            {
                rows.Add(new double[schedule.Layout.Width]);
            }

            for (int at = 0; at < table.Segment.Length; at++)
            {
                rows[period][table.Segment.Start + at] = reader.Read(reader.Headings[at + 1], ColumnKind.Number).Number;
            }
        }

        return period;
    }
}
