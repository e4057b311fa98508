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
}
