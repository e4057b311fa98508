using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>
/// Goes through a schedule's periods, with a rule for each kind of element.
/// <para>
/// Pay each element the prices of the rows that it adds to. Its <i>regret</i> is how much more it could then earn by acting differently
/// on its own, and a row's is its price times what it is missed by. By weak duality, no plan costs less than this one's cost minus all
/// the regrets. The plan's own amounts cancel out of that bound, so it follows from the prices alone.
/// </para>
/// </summary>
internal sealed class Audit
{
    /// <summary>Where flows and losses are multiplied, a balance's terms count for at most this many times the scale.</summary>
    private const double WidestTerms = 1000;

    /// <summary>However small a node is beside the rest, the dust in its balance stays below this share of its demand.</summary>
    private const double DustOfDemand = 1e-4;

    private readonly Readings readings;
    private readonly Scenario scenario;
    private readonly IndexedScenario indexed;
    private readonly Schedule schedule;
    private readonly RowLayout layout;
    private readonly LimitRules limits;
    private readonly Terms terms;
    private readonly Verdict verdict;
    private readonly Throughput throughput;
    private readonly VoltageRule voltage;
    private readonly StoreRule stores;
    private readonly TimedLimitRule? timed;
    private readonly Multipliers[] ratios;

    private Audit(Readings readings, Schedule schedule, LimitRules limits, Terms terms, Verdict verdict)
    {
        this.readings = readings;
        this.schedule = schedule;
        this.limits = limits;
        this.terms = terms;
        this.verdict = verdict;
        scenario = readings.Scenario;
        indexed = readings.Indexed;
        layout = schedule.Layout;
        throughput = new Throughput(readings);
        voltage = new VoltageRule(indexed, layout);
        stores = new StoreRule(readings, layout, limits, throughput);
        timed = scenario.Limits.Any(limit => limit.Periods.Count > 0) ? new TimedLimitRule(readings, schedule, limits) : null;
        ratios = [.. scenario.Converters.Select(each => readings.Profiles(each.Outlets.Count, at => each.Outlets[at].RatioProfile))];
    }

    /// <exception cref="InvalidDataException">A stored chunk is damaged.</exception>
    public static Ledger Run(Readings readings, Schedule schedule, LimitRules limits, Terms terms, Verdict verdict, ForEach forEach)
    {
        var audit = new Audit(readings, schedule, limits, terms, verdict);
        return schedule.ByPart(forEach, audit.Run).Aggregate((sum, ledger) => sum.Add(ledger));
    }

    private Ledger Run(int first, int end)
    {
        var books = new Books(readings, schedule, terms, verdict, throughput);
        foreach (Window rows in Window.Over(schedule, first, end))
        {
            books.Open(first++, rows.Now);
            timed?.Apply(books, rows.Now);
            Generators(books, rows);
            Converters(books, rows);
            Lines(books, rows.Now, voltage.Apply(books, rows.Now));
            stores.Apply(books, rows);
            Nodes(books, rows.Now);
        }

        return books.Ledger;
    }

    private void Generators(Books books, Window rows)
    {
        for (int at = 0; at < layout.Outputs.Length; at++)
        {
            int node = indexed.GeneratorNode[at];
            books.Deliver(node, rows.Now[layout.Outputs.Start + at]);
            Plant(books, rows, at, element: at, place: layout.Outputs.Start + at, books.Prices[node]);
        }
    }

    private void Converters(Books books, Window rows)
    {
        for (int at = 0; at < layout.Inputs.Length; at++)
        {
            double input = rows.Now[layout.Inputs.Start + at];
            double revenue = -books.Prices[indexed.ConverterFrom[at]];
            books.Deliver(indexed.ConverterFrom[at], -input);
            foreach ((int position, Outlet outlet) in scenario.Converters[at].Outlets.Index())
            {
                double ratio = (outlet.HasRatio ? outlet.Ratio : 1) * ratios[at][position, books.Period];
                books.Deliver(indexed.OutletNodes[at][position], ratio * input);
                revenue += ratio * books.Prices[indexed.OutletNodes[at][position]];
            }

            Plant(books, rows, scenario.Generators.Count + at, scenario.FirstConverter + at, layout.Inputs.Start + at, revenue);
        }
    }

    /// <summary>What generators and converters share: their bounds, their part in limits, and their ramps.</summary>
    private void Plant(Books books, Window rows, int plant, int element, int place, double revenue)
    {
        (int period, double run) = (books.Period, rows.Now[place]);
        IPlant source = scenario.Plant(plant);
        var holder = new Holder(element, source.Capacity, source.Expansion);
        double counts = readings.LimitWeights[period];
        double emissions = readings.Emissions(period, plant);
        revenue += counts * (limits.OutputPrices[element] + (emissions * limits.EmissionPrices[element]));
        revenue += books.TimedRevenues.Count > 0 ? books.TimedRevenues.GetValueOrDefault(element) : 0;
        if (layout.RampPrices.Length > 0 && (source.HasRampUp || source.HasRampDown))
        {
            double price = period > 0 ? rows.Now[layout.RampPrices.Start + plant] : 0;
            revenue += price - (period < schedule.Count - 1 ? rows.After[layout.RampPrices.Start + plant] : 0);
            var ramps = new Shares(
                source.HasRampDown ? -source.RampDown : double.NegativeInfinity,
                    source.HasRampUp ? source.RampUp : double.PositiveInfinity);
            books.Hold(holder, "a ramp of", period > 0 ? run - rows.Before[place] : 0, ramps, -price, default, span: 2);
        }

        (string field, Running kind) = plant < scenario.Generators.Count ? ("output", Running.Generation) : ("input", Running.Conversion);
        books.Hold(holder, field, run, readings.Run(period, plant), revenue, (kind, readings.Cost(period, plant)));
        books.Ledger.Amounts[element] += readings.Weights[period] * run;
        books.Ledger.Counted[element] += counts * run;
        if (emissions != 0)
        {
            books.Ledger.Emitted[element] += counts * emissions * run;
        }
    }

    /// <summary>A two-way line is two flows, each bounded by its size.</summary>
    private void Lines(Books books, double[] row, double[] loopRevenues)
    {
        ReadOnlySpan<double> flows = layout.Flows.Of(row);
        for (int at = 0; at < flows.Length; at++)
        {
            (Line line, int element) = (scenario.Lines[at], scenario.Generators.Count + at);
            (int from, int to) = (indexed.LineFrom[at], indexed.LineTo[at]);
            double both = line.SendsBothWays ? row[layout.Counterflows.Start + at] : 0;
            double onward = line.Bidirectional ? Math.Max(flows[at], 0) + both : flows[at];
            double back = line.Bidirectional ? Math.Max(-flows[at], 0) + both : 0;
            double arrives = 1 - line.Loss;
            double inLoops = loopRevenues.Length > 0 ? loopRevenues[at] : 0;
            var shares = new Shares(0, readings.LineShare(books.Period, at));
            (Running, double) cost = (Running.Transmission, line.Cost);
            var holder = new Holder(element, line.Capacity, line.Expansion);
            books.Hold(holder, "flow", onward, shares, (arrives * books.Prices[to]) - books.Prices[from] + inLoops, cost);
            if (line.Bidirectional)
            {
                books.Hold(holder, "a flow back of", back, shares, (arrives * books.Prices[from]) - books.Prices[to] - inLoops, cost);
            }

            books.Deliver(from, (arrives * back) - onward);
            books.Deliver(to, (arrives * onward) - back);
            books.Ledger.Amounts[element] += readings.Weights[books.Period] * flows[at];
        }
    }

    private void Nodes(Books books, double[] row)
    {
        double weight = readings.Weights[books.Period];
        double counts = readings.LimitWeights[books.Period];
        double widest = (readings.IsFlow ? 2 : WidestTerms) * books.Scale;
        ReadOnlySpan<double> shortfalls = layout.Shortfalls.Of(row);
        for (int at = 0; at < shortfalls.Length; at++)
        {
            (Node node, double price) = (scenario.Nodes[at], books.Prices[at]);
            double demand = readings.Demand(books.Period, at);
            double sheddable = node.HasShortfallCost ? Math.Max(demand, 0) : 0;
            books.Hold("node", node.Id, "shortfall", shortfalls[at], sheddable, price, (Running.Shortfall, node.ShortfallCost));

            double received = books.Delivered[at].Net + shortfalls[at];
            double dust = readings.IsFlow || node.Demand == 0 ? books.Dust : Math.Min(books.Dust, DustOfDemand * Math.Abs(node.Demand));
            if (!books.Holds(received - demand, Math.Min(books.Delivered[at].Gross, widest) + Math.Abs(demand), dust))
            {
                books.Fault($"node {Quote(node.Id)} does not balance: its demand is {Number(demand)}, and it receives {Number(received)}");
            }

            books.Ledger.AddRegret(price * (received - demand));
            books.Ledger.Priced += Math.Abs(price) * (books.Delivered[at].Gross + Math.Abs(demand));
            books.Ledger.Shortfalls[at] += weight * shortfalls[at];
            books.Ledger.Demands[at] += counts * demand;

            // One more unit of demand can be left unserved too, and it raises what each requirement over the node asks.
            books.Ledger.Prices[at] += (node.HasShortfallCost && demand >= 0 ? Math.Min(price, weight * node.ShortfallCost) : price)
                + (counts * limits.Surcharge(at));
        }
    }
}
