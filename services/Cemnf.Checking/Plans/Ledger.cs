using Cemnf.V1;

namespace Cemnf.Checking.Plans;

/// <summary>The kinds of running cost.</summary>
internal enum Running
{
    Generation,
    Transmission,
    Shortfall,
    Conversion,
    Storage,
}

/// <summary>What the checker has added up over some periods. An <i>element</i> is a position in <see cref="Scenario.Sized"/>.</summary>
internal sealed class Ledger(Scenario scenario)
{
    /// <summary>By kind.</summary>
    public Sum[] Costs { get; } = new Sum[Enum.GetValues<Running>().Length];

    /// <summary>By element: what it runs, carries or discharges, by the periods' weights.</summary>
    public double[] Amounts { get; } = new double[scenario.SizedCount];

    /// <summary>By element: its output as requirements and limits count it.</summary>
    public double[] Counted { get; } = new double[scenario.SizedCount];

    /// <summary>By element.</summary>
    public double[] Emitted { get; } = new double[scenario.SizedCount];

    /// <summary>For each limit that names its periods: the sum of its terms above 0, and then of those below.</summary>
    public double[] Timed { get; } = new double[2 * scenario.Limits.Count];

    /// <summary>By store.</summary>
    public double[] Charged { get; } = new double[scenario.Stores.Count];

    /// <summary>By store.</summary>
    public double[] Spilled { get; } = new double[scenario.Stores.Count];

    /// <summary>By element: what one more unit of size would earn at the prices.</summary>
    public double[] Rents { get; } = new double[scenario.SizedCount];

    /// <summary>By element: a size at which none of its bounds could bind.</summary>
    public double[] Ample { get; } = new double[scenario.SizedCount];

    /// <summary>By element: the least size that has room for its least output.</summary>
    public double[] LeastSizes { get; } = new double[scenario.SizedCount];

    /// <summary>The elements whose lower share is above their upper one in some period, so that their size must be 0.</summary>
    public HashSet<int> Shut { get; } = [];

    /// <summary>By node, by the periods' weights.</summary>
    public double[] Shortfalls { get; } = new double[scenario.Nodes.Count];

    /// <summary>By node: what one more unit of demand in every period would cost.</summary>
    public double[] Prices { get; } = new double[scenario.Nodes.Count];

    /// <summary>By node, as requirements count it.</summary>
    public double[] Demands { get; } = new double[scenario.Nodes.Count];

    /// <summary>The sizes of all the regrets, so that none can hide another.</summary>
    public double Regret { get; private set; }

    /// <summary>The regrets with their signs. A bound or row that is missed has a negative one.</summary>
    public double SignedRegret { get; private set; }

    /// <summary>Over all periods: the margin that counts as rounding.</summary>
    public double Specks { get; set; }

    /// <summary>The sizes of all the costs that are paid, which bound the rounding in their total.</summary>
    public double Turnover { get; set; }

    /// <summary>The least that running could cost, were every subsidy taken in full. It is at most 0.</summary>
    public double Floor { get; set; }

    /// <summary>What a sum by the periods' weights may be off by.</summary>
    public double Dust { get; set; }

    /// <summary>The same for a sum by their limit weights.</summary>
    public double CountedDust { get; set; }

    /// <summary>The same for one amount.</summary>
    public double RateDust { get; set; }

    /// <summary>The sizes of the rows' terms at their prices, which bound the rounding in the regrets.</summary>
    public double Priced { get; set; }

    public void AddRegret(double regret)
    {
        Regret += Math.Abs(regret);
        SignedRegret += regret;
    }

    public void Pay(Running kind, double money)
    {
        Costs[(int)kind].Add(money);
        Turnover += Math.Abs(money);
    }

    public Ledger Add(Ledger other)
    {
        foreach ((double[] into, double[] more) in Sums().Zip(other.Sums()))
        {
            Join(into, more, (a, b) => a + b);
        }

        Join(Ample, other.Ample, Math.Max);
        Join(LeastSizes, other.LeastSizes, Math.Max);
        Shut.UnionWith(other.Shut);
        for (int kind = 0; kind < Costs.Length; kind++)
        {
            Costs[kind].Add(other.Costs[kind].Value);
        }

        Regret += other.Regret;
        SignedRegret += other.SignedRegret;
        Specks += other.Specks;
        Turnover += other.Turnover;
        Floor += other.Floor;
        Dust += other.Dust;
        CountedDust += other.CountedDust;
        RateDust = Math.Max(RateDust, other.RateDust);
        Priced += other.Priced;
        return this;
    }

    private static void Join(double[] into, double[] more, Func<double, double, double> join)
    {
        for (int index = 0; index < into.Length; index++)
        {
            into[index] = join(into[index], more[index]);
        }
    }

    private double[][] Sums() => [Amounts, Counted, Emitted, Charged, Spilled, Rents, Shortfalls, Prices, Demands, Timed];
}
