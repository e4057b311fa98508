namespace Cemnf.Planning.Checking;

/// <summary>What some of a plan's elements cost, and how much more they could have earned at its prices.</summary>
internal struct Ledger
{
    public Sum Building;
    public Sum Running;
    public double Regret;

    /// <summary>The sum of the sizes of all the terms, which bounds the rounding in their total.</summary>
    public double Turnover;

    public double DearestCost;

    public static Ledger Total(ReadOnlySpan<Ledger> parts)
    {
        Ledger total = default;
        foreach (Ledger part in parts)
        {
            total.Building.Add(part.Building.Value);
            total.Running.Add(part.Running.Value);
            total.Regret += part.Regret;
            total.Turnover += part.Turnover;
            total.DearestCost = Math.Max(total.DearestCost, part.DearestCost);
        }

        return total;
    }

    public void Add(double built, double buildCost, double used, double runningCost, double regret)
    {
        Building.Add(built * buildCost);
        Running.Add(used * runningCost);
        Regret += regret < 0 ? 0 : regret;
        Turnover += Math.Abs(built * buildCost) + Math.Abs(used * runningCost);
        DearestCost = double.MaxNative(DearestCost, Math.Abs(runningCost) + buildCost);
    }
}
