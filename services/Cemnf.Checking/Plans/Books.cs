using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>
/// What the rules of all elements share while a period is audited: its prices, its balances, and how an amount is held to its
/// bounds and priced. Every comparison is written to fail on NaN.
/// </summary>
internal sealed class Books(Readings readings, Schedule schedule, Terms terms, Verdict verdict, Throughput throughput)
{
    private readonly Scenario scenario = readings.Scenario;

    public Ledger Ledger { get; } = new(readings.Scenario);

    /// <summary>By node: what is delivered, and the sum of the sizes of those terms.</summary>
    public (double Net, double Gross)[] Delivered { get; } = new (double, double)[readings.Scenario.Nodes.Count];

    /// <summary>By node: the price of its balance, times the weight.</summary>
    public double[] Prices { get; } = new double[readings.Scenario.Nodes.Count];

    public int Period { get; private set; }

    /// <summary>What the period's costs are multiplied by.</summary>
    public double CostWeight { get; private set; }

    /// <summary>The scale of the period's quantities.</summary>
    public double Scale { get; private set; }

    /// <summary>What an unlimited amount is taken to stay below.</summary>
    public double Reach { get; private set; }

    public double Dust => terms.Dust * Scale;

    public void Open(int period, double[] row)
    {
        double weight = readings.Weights[period];
        Period = period;
        CostWeight = weight;
        Array.Clear(Delivered);
        ReadOnlySpan<double> prices = schedule.Layout.Prices.Of(row);
        for (int node = 0; node < prices.Length; node++)
        {
            Prices[node] = prices[node] * (weight > 0 ? weight : 1);
        }

        Scale = Reach = throughput.ByPeriod[period];
        Ledger.Dust += weight * Dust;
    }

    public void Deliver(int node, double amount)
    {
        Delivered[node].Net += amount;
        Delivered[node].Gross += Math.Abs(amount);
    }

    /// <summary>
    /// Holds an element's amount to its shares of its size, pays its cost, and books its regret: how much more it could earn.
    /// </summary>
    /// <param name="element">Its position.</param>
    /// <param name="field">What messages call the amount.</param>
    /// <param name="amount">What the plan has.</param>
    /// <param name="shares">Its bounds.</param>
    /// <param name="revenue">What a unit earns at the prices.</param>
    /// <param name="cost">What a unit costs, and the kind of that cost.</param>
    /// <param name="span">For a level: how many times a rate it can reach.</param>
    public void Hold(
        int element, string field, double amount, Shares shares, double revenue, (Running Kind, double Each) cost, double span = 1)
    {
        ISized sized = scenario.Sized(element);
        (double capacity, double built) = (sized.Capacity, schedule.Built[element]);
        double least = shares.Floor + Shares.Times(shares.Low, capacity + built);
        double most = Shares.Times(shares.High, capacity + built);
        if (!(amount >= least && amount <= most && double.IsFinite(amount)))
        {
            CheckRange(sized.Noun, sized.Id, field, amount, least, most);
        }

        double each = CostWeight * cost.Each;
        double reach = span * Reach;
        Pay(cost.Kind, each, amount, shares, capacity + (sized.Expansion?.Most ?? 0), reach);

        double margin = revenue - each;
        double share = margin > 0 ? shares.High : shares.Low;
        double grows = double.IsFinite(share) ? share : 0;
        if (margin != 0)
        {
            double best = (margin > 0 ? 0 : shares.Floor) + Shares.Times(share, capacity);
            best = margin > 0 ? Math.Min(best, reach) : Math.Max(best, -reach);
            Ledger.AddRegret(margin * (best + (grows * built) - amount));
        }

        if (sized.Expansion is not null)
        {
            Ledger.Rents[element] += margin * grows;
            double widest = Math.Max(shares.High, -shares.Low);
            Ledger.Ample[element] = widest > 0 ? Math.Max(Ledger.Ample[element], reach / widest) : Ledger.Ample[element];
        }
    }

    /// <summary>The same for an amount from 0 to a bound that no building moves.</summary>
    public void Hold(string noun, string id, string field, double amount, double most, double revenue, (Running Kind, double Each) cost)
    {
        if (!(amount >= 0 && amount <= most))
        {
            CheckRange(noun, id, field, amount, 0, most);
        }

        double each = CostWeight * cost.Each;
        Pay(cost.Kind, each, amount, new Shares(0, 1), most, most);
        Ledger.AddRegret((revenue - each) * ((revenue > each ? most : 0) - amount));
    }

    /// <summary>Whether a row holds, given by how much it is missed, the size of its own terms, and its dust.</summary>
    public bool Holds(double missed, double size, double dust) => Math.Abs(missed) <= (terms.Own * size) + dust;

    public void Fault(string message)
    {
        verdict.Fault(scenario.Periods.Count > 1 ? $"in period {Quote(scenario.Periods[Period].Id)}, {message}" : message);
    }

    private void Pay(Running kind, double each, double amount, Shares shares, double largestSize, double reach)
    {
        if (each != 0)
        {
            Ledger.Pay(kind, each * amount);
            Ledger.Floor += each * (each < 0
                ? Math.Clamp(Shares.Times(shares.High, largestSize), 0, reach)
                : Math.Clamp(shares.Floor + Shares.Times(shares.Low, largestSize), -reach, 0));
        }
    }

    private void CheckRange(string noun, string id, string field, double amount, double least, double most)
    {
        if (!double.IsFinite(amount) || !Holds(Math.Max(least - amount, amount - most), Math.Abs(amount), Dust))
        {
            Fault($"{noun} {Quote(id)} has {field} {Number(amount)}, outside its bounds of {Number(least)} to {Number(most)}");
        }
    }
}

/// <summary>What the network consumes, which sets the scale of its quantities.</summary>
internal sealed class Throughput
{
    public Throughput(Readings readings)
    {
        ByPeriod = [.. Enumerable.Range(0, readings.Weights.Length).Select(readings.Consumption)];
    }

    public double[] ByPeriod { get; }
}
