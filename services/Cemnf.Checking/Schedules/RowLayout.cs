using Cemnf.V1;

namespace Cemnf.Checking.Schedules;

/// <summary>A stretch of a period's row, with a number for each element of one kind.</summary>
internal readonly record struct Segment(int Start, int Length)
{
    public Span<double> Of(double[] row) => row.AsSpan(Start, Length);
}

/// <summary>Where each figure stands in a period's row. Stored plans depend on this order.</summary>
internal sealed class RowLayout
{
    public RowLayout(Scenario scenario)
    {
        Outputs = Next(scenario.Generators.Count);
        Flows = Next(scenario.Lines.Count);
        Shortfalls = Next(scenario.Nodes.Count);
        Prices = Next(scenario.Nodes.Count);
    }

    public int Width { get; private set; }

    public Segment Outputs { get; }

    /// <summary>What is sent, less what is sent back.</summary>
    public Segment Flows { get; }

    public Segment Shortfalls { get; }

    /// <summary>The prices of the nodes' balances, for each unit of the period's weight; or in all, if that is 0.</summary>
    public Segment Prices { get; }

    private Segment Next(int length)
    {
        var segment = new Segment(Width, length);
        Width = checked(Width + length);
        return segment;
    }
}
