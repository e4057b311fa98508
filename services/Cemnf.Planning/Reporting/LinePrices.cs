using Cemnf.Checking.Schedules;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Reporting;

/// <summary>
/// What one more unit of a line's capacity would save in a period: the price at its far end on what arrives, less that at its near end and
/// its own cost, and with what the voltage law charges for the angle. A line is congested where that is above 0.
/// </summary>
internal static class LinePrices
{
    /// <summary>An interior point's prices are a little off. A saving below this share of its terms is none.</summary>
    private const double Noise = 1e-5;

    /// <summary>And a line with more than this share of its size to spare saves nothing.</summary>
    private const double Spare = 1e-3;

    /// <summary>For each unit of the period's weight; or in all, if that is 0.</summary>
    public static double Of(Timeline timeline, Schedule schedule, int period, double[] row, int at)
    {
        (Line line, RowLayout layout) = (timeline.Source.Lines[at], schedule.Layout);
        double flow = row[layout.Flows.Start + at];
        double share = timeline.Availability(period, line);
        double most = Timeline.Available(share, line.Capacity + schedule.Built[timeline.Source.Generators.Count + at]);
        double both = line.SendsBothWays ? row[layout.Counterflows.Start + at] : 0;
        if (share == 0 || Math.Abs(flow) + both < most * (1 - Spare))
        {
            return 0;
        }

        double weight = timeline.Weights[period];
        double from = row[layout.Prices.Start + timeline.Valid.LineFrom[at]];
        double to = row[layout.Prices.Start + timeline.Valid.LineTo[at]];
        double cost = weight > 0 ? line.Cost : 0;
        double angle = line.HasReactance ? line.Reactance * row[layout.VoltagePrices.Start + at] / (weight > 0 ? weight : 1) : 0;
        double onward = ((1 - line.Loss) * to) - from - cost + angle;
        double back = line.Bidirectional ? ((1 - line.Loss) * from) - to - cost - angle : 0;
        double saving = Math.Max(onward, 0) + Math.Max(back, 0);
        return saving > Noise * (Math.Abs(from) + Math.Abs(to) + Math.Abs(angle)) ? saving : 0;
    }
}
