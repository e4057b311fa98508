namespace Cemnf.Planning.Reporting;

/// <summary>An element's sums over the periods, or those of several elements.</summary>
internal struct Account
{
    public double Energy;
    public double RunningCost;
    public double Revenue;
    public double Emissions;
    public double Curtailment;
    public double Rent;

    /// <summary>For a line: the weight of the periods in which it is congested.</summary>
    public double Binding;

    /// <summary>For a line: the most that it sends.</summary>
    public double Peak;

    public void Add(in Account other)
    {
        Energy += other.Energy;
        RunningCost += other.RunningCost;
        Revenue += other.Revenue;
        Emissions += other.Emissions;
        Curtailment += other.Curtailment;
        Rent += other.Rent;
        Binding += other.Binding;
        Peak = Math.Max(Peak, other.Peak);
    }
}

/// <summary>A node's sums over the periods.</summary>
internal struct Balance
{
    public double Demand;
    public double Shortfall;
    public double Generated;
    public double Converted;
    public double Discharged;
    public double Imported;
    public double Payment;

    public void Add(in Balance other)
    {
        Demand += other.Demand;
        Shortfall += other.Shortfall;
        Generated += other.Generated;
        Converted += other.Converted;
        Discharged += other.Discharged;
        Imported += other.Imported;
        Payment += other.Payment;
    }
}
