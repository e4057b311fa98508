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
    private readonly Readings readings;
    private readonly Scenario scenario;
    private readonly IndexedScenario indexed;
    private readonly Schedule schedule;
    private readonly RowLayout layout;
    private readonly LimitRules limits;
    private readonly Terms terms;
    private readonly Verdict verdict;
    private readonly Throughput throughput;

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
    }

    /// <exception cref="InvalidDataException">A stored chunk is damaged.</exception>
    public static Ledger Run(Readings readings, Schedule schedule, LimitRules limits, Terms terms, Verdict verdict, ForEach forEach)
    {
        var audit = new Audit(readings, schedule, limits, terms, verdict);
        (int First, int End)[] parts = schedule.Parts();
        var ledgers = new Ledger[parts.Length];
        forEach(parts.Length, part => ledgers[part] = audit.Run(parts[part].First, parts[part].End));
        return ledgers.Aggregate((sum, ledger) => sum.Add(ledger));
    }

    private Ledger Run(int first, int end)
    {
        var books = new Books(readings, schedule, terms, verdict, throughput);
        foreach ((int offset, double[] row) in schedule.Read(first, end).Index())
        {
            books.Open(first + offset, row);
            Generators(books, row);
            Lines(books, row);
            Nodes(books, row);
        }

        return books.Ledger;
    }

    private void Generators(Books books, double[] row)
    {
        ReadOnlySpan<double> outputs = layout.Outputs.Of(row);
        for (int at = 0; at < outputs.Length; at++)
        {
            int node = indexed.GeneratorNode[at];
            double counts = readings.LimitWeights[books.Period];
            double revenue = books.Prices[node] + (counts * limits.OutputPrices[at]);
            Shares shares = readings.Run(books.Period, at);
            books.Hold(at, "output", outputs[at], shares, revenue, (Running.Generation, scenario.Generators[at].Cost));
            books.Deliver(node, outputs[at]);
            books.Ledger.Amounts[at] += readings.Weights[books.Period] * outputs[at];
            books.Ledger.Counted[at] += counts * outputs[at];
        }
    }

    /// <summary>A two-way line is two flows, each bounded by its size.</summary>
    private void Lines(Books books, double[] row)
    {
        ReadOnlySpan<double> flows = layout.Flows.Of(row);
        for (int at = 0; at < flows.Length; at++)
        {
            (Line line, int element) = (scenario.Lines[at], scenario.Generators.Count + at);
            (int from, int to) = (indexed.LineFrom[at], indexed.LineTo[at]);
            double onward = line.Bidirectional ? Math.Max(flows[at], 0) : flows[at];
            var shares = new Shares(0, 1);
            double rise = books.Prices[to] - books.Prices[from];
            books.Hold(element, "flow", onward, shares, rise, (Running.Transmission, line.Cost));
            if (line.Bidirectional)
            {
                books.Hold(element, "a flow back of", Math.Max(-flows[at], 0), shares, -rise, (Running.Transmission, line.Cost));
            }

            books.Deliver(from, -flows[at]);
            books.Deliver(to, flows[at]);
            books.Ledger.Amounts[element] += readings.Weights[books.Period] * flows[at];
        }
    }

    private void Nodes(Books books, double[] row)
    {
        double weight = readings.Weights[books.Period];
        double counts = readings.LimitWeights[books.Period];
        double widest = 2 * books.Scale;
        ReadOnlySpan<double> shortfalls = layout.Shortfalls.Of(row);
        for (int at = 0; at < shortfalls.Length; at++)
        {
            (Node node, double price) = (scenario.Nodes[at], books.Prices[at]);
            double demand = readings.Demand(books.Period, at);
            double sheddable = node.HasShortfallCost ? Math.Max(demand, 0) : 0;
            books.Hold("node", node.Id, "shortfall", shortfalls[at], sheddable, price, (Running.Shortfall, node.ShortfallCost));

            double received = books.Delivered[at].Net + shortfalls[at];
            if (!books.Holds(received - demand, Math.Min(books.Delivered[at].Gross, widest) + Math.Abs(demand), books.Dust))
            {
                books.Fault($"node {Quote(node.Id)} does not balance: its demand is {Number(demand)}, and it receives {Number(received)}");
            }

            books.Ledger.AddRegret(price * (received - demand));
            books.Ledger.Shortfalls[at] += weight * shortfalls[at];
            books.Ledger.Demands[at] += counts * demand;

            // One more unit of demand can be left unserved too, and it raises what each requirement over the node asks.
            books.Ledger.Prices[at] += (node.HasShortfallCost && demand >= 0 ? Math.Min(price, weight * node.ShortfallCost) : price)
                + (counts * limits.Surcharge(at));
        }
    }
}
