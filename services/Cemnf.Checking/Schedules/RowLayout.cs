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
        Inputs = Next(scenario.Converters.Count);
        Charges = Next(scenario.Stores.Count);
        Discharges = Next(scenario.Stores.Count);
        Spills = Next(scenario.Stores.Count);
        Levels = Next(scenario.Stores.Count);
        StorePrices = Next(scenario.Stores.Count);
        (bool sendsBothWays, bool hasReactance) = (false, false);
        foreach (Line line in scenario.Lines)
        {
            sendsBothWays |= line.SendsBothWays;
            hasReactance |= line.HasReactance;
        }

        Counterflows = Next(sendsBothWays ? scenario.Lines.Count : 0);
        VoltagePrices = Next(hasReactance ? scenario.Lines.Count : 0);
        bool hasRamps = scenario.Generators.Concat<IPlant>(scenario.Converters).Any(plant => plant.HasRampUp || plant.HasRampDown);
        RampPrices = Next(hasRamps ? scenario.PlantCount : 0);
    }

    public int Width { get; private set; }

    public Segment Outputs { get; }

    /// <summary>What is sent, less what is sent back.</summary>
    public Segment Flows { get; }

    public Segment Shortfalls { get; }

    /// <summary>The prices of the nodes' balances, for each unit of the period's weight; or in all, if that is 0.</summary>
    public Segment Prices { get; }

    /// <summary>By converter.</summary>
    public Segment Inputs { get; }

    public Segment Charges { get; }

    public Segment Discharges { get; }

    public Segment Spills { get; }

    /// <summary>At the period's end.</summary>
    public Segment Levels { get; }

    /// <summary>What one more unit in each store would save.</summary>
    public Segment StorePrices { get; }

    /// <summary>By line, or empty if no two-way line has a loss: what it sends each way besides its flow.</summary>
    public Segment Counterflows { get; }

    /// <summary>By line, or empty if none obeys the voltage law: what one more radian of phase shift would save.</summary>
    public Segment VoltagePrices { get; }

    /// <summary>By plant, or empty if none has a ramp: what it would cost if the rise into this period counted one unit less.</summary>
    public Segment RampPrices { get; }

    /// <summary>The amounts that are rates.</summary>
    public Segment[] Rates => [Outputs, Flows, Inputs, Charges, Discharges, Counterflows];

    public Segment[] AllPrices => [Prices, StorePrices, VoltagePrices, RampPrices];

    private Segment Next(int length)
    {
        var segment = new Segment(Width, length);
        Width = checked(Width + length);
        return segment;
    }
}
