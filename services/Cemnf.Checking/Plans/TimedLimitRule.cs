using Cemnf.Checking.Schedules;
using Cemnf.V1;

namespace Cemnf.Checking.Plans;

/// <summary>The limits that name their periods. What they pay an element differs from one period to the next.</summary>
internal sealed class TimedLimitRule
{
    private readonly Readings readings;
    private readonly Scenario scenario;
    private readonly Schedule schedule;

    /// <summary>By the id of a period: the limits that name it, with their elements.</summary>
    private readonly ILookup<string, (int Limit, (int Element, double Factor)[] Terms)> byPeriod;

    public TimedLimitRule(Readings readings, Schedule schedule, LimitRules limits)
    {
        this.readings = readings;
        this.schedule = schedule;
        scenario = readings.Scenario;
        byPeriod = (from each in scenario.Limits.Index()
                    where each.Item.Periods.Count > 0
                    let terms = limits.CountedBy(each.Item).ToArray()
                    from id in each.Item.Periods.Distinct()
                    select (Period: id, Limit: (each.Index, terms))).ToLookup(each => each.Period, each => each.Limit);
    }

    /// <summary>Adds a period to those limits, and tells the books what they pay each plant's run and each store's level.</summary>
    public void Apply(Books books, double[] row)
    {
        books.TimedRevenues.Clear();
        foreach ((int limit, (int Element, double Factor)[] terms) in byPeriod[scenario.Periods[books.Period].Id])
        {
            double price = schedule.LimitPrices[scenario.Requirements.Count + limit];
            foreach ((int element, double factor) in terms)
            {
                (double each, int place) = Measured(scenario.Limits[limit].Measure, element, books.Period);
                double term = factor * each * row[place];
                books.Ledger.Timed[(2 * limit) + (term < 0 ? 1 : 0)] += term;
                books.TimedRevenues[element] = books.TimedRevenues.GetValueOrDefault(element) + (factor * each * price);
            }
        }
    }

    /// <summary>What a unit of an element's amount counts for, and where that amount stands in a row.</summary>
    private (double Each, int Place) Measured(Measure measure, int element, int period)
    {
        RowLayout layout = schedule.Layout;
        int converter = element - scenario.FirstConverter;
        double Counts(int plant) => readings.LimitWeights[period] * (measure == Measure.Output ? 1 : readings.Emissions(period, plant));
        return (scenario.Sized(element), measure) switch
        {
            (Store, Measure.Level) => (1, layout.Levels.Start + element - scenario.FirstStore),
            (Generator, not Measure.Level) => (Counts(element), layout.Outputs.Start + element),
            (Converter, not Measure.Level) => (Counts(scenario.Generators.Count + converter), layout.Inputs.Start + converter),
            _ => (0, 0),
        };
    }
}
