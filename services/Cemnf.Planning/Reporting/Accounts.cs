using Cemnf.Checking.Schedules;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Reporting;

/// <summary>Sums a schedule up by element and by node. Whatever enters or leaves a node is paid for at the price of its balance.</summary>
internal sealed class Accounts
{
    private readonly Timeline timeline;
    private readonly ValidScenario valid;
    private readonly Scenario scenario;
    private readonly Schedule schedule;
    private readonly RowLayout layout;
    private double[] row = [];
    private int period;

    private Accounts(Timeline timeline, Schedule schedule, int first, int end)
    {
        this.timeline = timeline;
        this.schedule = schedule;
        valid = timeline.Valid;
        scenario = timeline.Source;
        layout = schedule.Layout;
        Elements = new Account[scenario.SizedCount];
        Nodes = new Balance[scenario.Nodes.Count];
        foreach (double[] figures in schedule.Read(first, end))
        {
            AddPeriod(first++, figures);
        }
    }

    /// <summary>In the order of <see cref="Scenario.Sized"/>.</summary>
    public Account[] Elements { get; }

    public Balance[] Nodes { get; }

    private double Weight => timeline.Weights[period];

    public static Accounts Of(Timeline timeline, Schedule schedule, ForEach forEach) =>
        schedule.ByPart(forEach, (first, end) => new Accounts(timeline, schedule, first, end)).Aggregate((sum, part) => sum.Add(part));

    /// <summary>Other generators stand idle because they are dear, which nobody calls curtailment.</summary>
    public static bool IsCurtailable(ISized element) =>
        element is Generator { AvailabilityProfile.Length: > 0 } or Generator { Cost: <= 0 } or Store { Inflow: not 0 };

    private Accounts Add(Accounts other)
    {
        Schedule.InTurn(Elements.Length, at => Elements[at].Add(other.Elements[at]));
        Schedule.InTurn(Nodes.Length, at => Nodes[at].Add(other.Nodes[at]));
        return this;
    }

    private void AddPeriod(int at, double[] figures)
    {
        period = at;
        row = figures;
        Schedule.InTurn(scenario.Nodes.Count, AddNode);
        Schedule.InTurn(scenario.Generators.Count, AddGenerator);
        Schedule.InTurn(scenario.Lines.Count, AddLine);
        Schedule.InTurn(scenario.Converters.Count, AddConverter);
        Schedule.InTurn(scenario.Stores.Count, AddStore);
    }

    /// <summary>What a rate at a node is worth in this period. One of weight 0 has its prices in all.</summary>
    private double Worth(int node, double rate) => (Weight > 0 ? Weight : 1) * row[layout.Prices.Start + node] * rate;

    /// <summary>Books a rate that an element gives to a node.</summary>
    private void Deliver(int element, int node, double rate, ref double entry)
    {
        entry += Weight * rate;
        Elements[element].Revenue += Worth(node, rate);
    }

    private void AddNode(int at)
    {
        double demand = timeline.Demand(period, at);
        double shortfall = row[layout.Shortfalls.Start + at];
        Nodes[at].Demand += Weight * demand;
        Nodes[at].Shortfall += Weight * shortfall;
        Nodes[at].Payment += Worth(at, demand - shortfall);
    }

    private void AddRun(int element, IPlant plant, double run)
    {
        ref Account account = ref Elements[element];
        account.Energy += Weight * run;
        account.RunningCost += Weight * run * plant.Cost * timeline.Level(period, plant.CostProfile);
        account.Emissions += timeline.LimitWeights[period] * run * plant.Emissions * timeline.Level(period, plant.EmissionsProfile);
    }

    private void AddGenerator(int at)
    {
        Generator generator = scenario.Generators[at];
        double output = row[layout.Outputs.Start + at];
        AddRun(at, generator, output);
        Deliver(at, valid.GeneratorNode[at], output, ref Nodes[valid.GeneratorNode[at]].Generated);
        double most = timeline.MostOutput(period, at, schedule.Built[at]);
        Elements[at].Curtailment += double.IsFinite(most) ? Weight * Math.Max(most - Math.Max(output, 0), 0) : 0;
    }

    private void AddLine(int at)
    {
        Line line = scenario.Lines[at];
        int element = scenario.Generators.Count + at;
        (int from, int to) = (valid.LineFrom[at], valid.LineTo[at]);
        double both = line.SendsBothWays ? row[layout.Counterflows.Start + at] : 0;
        double onward = Math.Max(row[layout.Flows.Start + at], 0) + both;
        double back = Math.Max(-row[layout.Flows.Start + at], 0) + both;
        Deliver(element, from, ((1 - line.Loss) * back) - onward, ref Nodes[from].Imported);
        Deliver(element, to, ((1 - line.Loss) * onward) - back, ref Nodes[to].Imported);

        ref Account account = ref Elements[element];
        double price = LinePrices.Of(timeline, schedule, period, row, at);
        account.Energy += Weight * (onward + back);
        account.RunningCost += Weight * (onward + back) * line.Cost;
        account.Rent += (Weight > 0 ? Weight : 1) * price * Math.Max(onward, back);
        account.Binding += price > 0 ? Weight : 0;
        account.Peak = Math.Max(account.Peak, Math.Max(onward, back));
    }

    private void AddConverter(int at)
    {
        Converter converter = scenario.Converters[at];
        int element = scenario.FirstConverter + at;
        double input = row[layout.Inputs.Start + at];
        AddRun(element, converter, input);
        Deliver(element, valid.ConverterFrom[at], -input, ref Nodes[valid.ConverterFrom[at]].Converted);
        for (int outlet = 0; outlet < converter.Outlets.Count; outlet++)
        {
            int node = valid.OutletNodes[at][outlet];
            Deliver(element, node, timeline.Ratio(period, converter.Outlets[outlet]) * input, ref Nodes[node].Converted);
        }
    }

    private void AddStore(int at)
    {
        Store store = scenario.Stores[at];
        (double charge, double discharge) = (row[layout.Charges.Start + at], row[layout.Discharges.Start + at]);
        (double spill, double level) = (row[layout.Spills.Start + at], row[layout.Levels.Start + at]);
        Deliver(scenario.FirstStore + at, valid.StoreNode[at], discharge - charge, ref Nodes[valid.StoreNode[at]].Discharged);

        ref Account account = ref Elements[scenario.FirstStore + at];
        account.Energy += Weight * discharge;
        account.Curtailment += Weight * spill;
        account.RunningCost +=
            Weight * ((discharge * store.Cost) + (charge * store.ChargeCost) + (spill * store.SpillCost) + (level * store.HoldingCost));
        account.Emissions = store.HasInitialLevel && period == schedule.Count - 1 ? store.Emissions * (store.InitialLevel - level) : 0;
    }
}
