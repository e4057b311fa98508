using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>An element's position in <see cref="Scenario.Sized"/>, and what its size is made of.</summary>
internal readonly record struct Holder(int Element, double Capacity, Expansion? Expansion);

/// <summary>
/// What the rules of all elements share while a period is audited: its prices, its balances, and how an amount is held to its
/// bounds and priced. Every comparison is written to fail on NaN.
/// </summary>
internal sealed class Books(Readings readings, Schedule schedule, Terms terms, Verdict verdict, Throughput throughput)
{
    /// <summary>A margin below this share of the period's highest price is rounding.</summary>
    private const double SpeckOfPrice = 1e-6;

    /// <summary>So is one that would earn less than this share of the stake.</summary>
    private const double SpeckOfStake = 1e-9;

    /// <summary>Outside flows, rounding is charged on this many times the largest amount that is consumed or carried.</summary>
    private const double ReachOfPlan = 10;

    /// <summary>A flow's whole numbers are rounded to this share of all that its period could consume.</summary>
    private const double DustOfCapacity = 1e-13;

    private readonly Scenario scenario = readings.Scenario;
    private double speck;

    public Ledger Ledger { get; } = new(readings.Scenario);

    /// <summary>By node: what is delivered, and the sum of the sizes of those terms.</summary>
    public (double Net, double Gross)[] Delivered { get; } = new (double, double)[readings.Scenario.Nodes.Count];

    /// <summary>By node: the price of its balance, times the weight.</summary>
    public double[] Prices { get; } = new double[readings.Scenario.Nodes.Count];

    /// <summary>By element: what the limits that name this period pay a unit of its run, or of its level.</summary>
    public Dictionary<int, double> TimedRevenues { get; } = [];

    public int Period { get; private set; }

    /// <summary>What the period's costs are multiplied by.</summary>
    public double CostWeight { get; private set; }

    /// <summary>The scale of the period's quantities.</summary>
    public double Scale { get; private set; }

    /// <summary>What an unlimited amount is taken to stay below.</summary>
    public double Reach { get; private set; }

    /// <summary>What a row may be missed by, however small its own terms are.</summary>
    public double Dust { get; private set; }

    public void Open(int period, double[] row)
    {
        double weight = readings.Weights[period];
        Period = period;
        CostWeight = terms.PricesOnly ? 0 : weight;
        Array.Clear(Delivered);
        ReadOnlySpan<double> prices = schedule.Layout.Prices.Of(row);
        double highest = 0;
        for (int node = 0; node < prices.Length; node++)
        {
            Prices[node] = prices[node] * (weight > 0 ? weight : 1);
            highest = double.MaxNative(highest, Math.Abs(Prices[node]));
        }

        if (readings.IsFlow)
        {
            Reach = throughput.Capacity[period];
            Scale = throughput.Demand[period] + Taken(schedule.Layout.Outputs.Of(row));
            Dust = (terms.Dust * Scale) + (DustOfCapacity * Reach);
        }
        else
        {
            double largest = schedule.Layout.Rates.Max(segment => Largest(segment.Of(row)));
            Reach = ReachOfPlan * Math.Max(throughput.Peak, largest);
            Scale = throughput.Peak > 0 ? throughput.Peak : Math.Max(largest, Largest(schedule.Layout.Levels.Of(row)));
            Dust = terms.Dust * Scale;
            speck = (SpeckOfPrice * highest) + (Reach > 0 ? SpeckOfStake * terms.Stake / Reach : 0);
            Ledger.Specks += speck;
        }

        Ledger.Dust += weight * Dust;
        Ledger.CountedDust += readings.LimitWeights[period] * Dust;
        Ledger.RateDust = Math.Max(Ledger.RateDust, Dust);
    }

    public void Deliver(int node, double amount)
    {
        Delivered[node].Net += amount;
        Delivered[node].Gross += Math.Abs(amount);
    }

    /// <summary>
    /// Holds an element's amount to its shares of its size, pays its cost, and books its regret: how much more it could earn.
    /// </summary>
    /// <param name="holder">The element.</param>
    /// <param name="field">What messages call the amount.</param>
    /// <param name="amount">What the plan has.</param>
    /// <param name="shares">Its bounds.</param>
    /// <param name="revenue">What a unit earns at the prices.</param>
    /// <param name="cost">What a unit costs, and the kind of that cost.</param>
    /// <param name="span">For a level: how many times a rate it can reach.</param>
    public void Hold(
        in Holder holder, string field, double amount, Shares shares, double revenue, (Running Kind, double Each) cost, double span = 1)
    {
        (int element, double capacity, Expansion? expansion) = holder;
        double built = schedule.Built[element];
        double least = shares.Floor + Shares.Times(shares.Low, capacity + built);
        double most = Shares.Times(shares.High, capacity + built);
        if (!(amount >= least && amount <= most && double.IsFinite(amount)))
        {
            CheckRange(scenario.Sized(element).Noun, scenario.Sized(element).Id, field, amount, least, most);
        }

        double each = CostWeight * cost.Each;
        double reach = span * Reach;
        Pay(cost.Kind, each, amount, shares, capacity + (expansion?.Most ?? 0), reach);
        NoteRoom(element, shares);

        double margin = revenue - each;
        double share = margin > 0 ? shares.High : shares.Low;
        double grows = double.IsFinite(share) ? share : 0;
        if (margin != 0)
        {
            double best = (margin > 0 ? 0 : shares.Floor) + Shares.Times(share, capacity);
            if (readings.IsFlow || Math.Abs(margin) <= speck)
            {
                reach = Math.Max(reach, readings.IsFlow ? 0 : ReachOfPlan * Math.Abs(amount));
                best = margin > 0 ? Math.Min(best, reach) : Math.Max(best, -reach);
            }

            Ledger.AddRegret(margin * (best + (grows * built) - amount));
        }

        if (expansion is not null)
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
        if (terms.PricesOnly)
        {
            return;
        }

        verdict.Fault(scenario.Periods.Count > 1 ? $"in period {Quote(scenario.Periods[Period].Id)}, {message}" : message);
    }

    /// <summary>What generators that run backwards take.</summary>
    private static double Taken(ReadOnlySpan<double> outputs)
    {
        double taken = 0;
        foreach (double output in outputs)
        {
            taken -= double.MinNative(output, 0);
        }

        return taken;
    }

    private static double Largest(ReadOnlySpan<double> amounts)
    {
        double largest = 0;
        foreach (double amount in amounts)
        {
            largest = double.MaxNative(largest, Math.Abs(amount));
        }

        return largest;
    }

    /// <summary>Shares that differ only in their last digits are meant to be equal.</summary>
    private void NoteRoom(int element, Shares shares)
    {
        if (shares.Low - shares.High > 1e-12 * Math.Abs(shares.Low))
        {
            Ledger.Shut.Add(element);
        }
        else if (shares.Floor > 0)
        {
            Ledger.LeastSizes[element] = Math.Max(Ledger.LeastSizes[element], shares.Floor / shares.High);
        }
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
