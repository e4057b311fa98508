using Cemnf.V1;

namespace Cemnf.Web.Charts;

internal static class RunCharts
{
    /// <summary>The two bounds by round, the gap and the imbalance by iteration, or ε and the surplus by phase.</summary>
    public static Figure Convergence(IList<Progress> history)
    {
        // The news within one phase is spread evenly over it.
        List<(double X, Progress Step)> steps = [.. history.Where(step => !step.Explaining).GroupBy(step => step.Phase)
            .SelectMany(phase => phase.Select((step, position) => (phase.Key + ((double)position / phase.Count()), step)))];
        object Line(string name, string colour, Func<Progress, double?> value, string yaxis = "y") => new
        {
            name,
            yaxis,
            x = steps.Select(each => each.X),
            y = steps.Select(each => value(each.Step) is double y && double.IsFinite(y) ? y : (double?)null),
            mode = steps.Count < 60 ? "lines+markers" : "lines",
            connectgaps = true,
            line = new { color = colour },
        };

        static double? Positive(double value) => value > 0 ? value : null;
        Figure Falling(string axis, int? tick, string left, Func<Progress, double> one, string right, Func<Progress, double> other) => new(
            [Line(left, Palette.Blue, step => Positive(one(step))), Line(right, Palette.Orange, step => Positive(other(step)), "y2")],
            new
            {
                xaxis = new { title = Figure.Titled(axis), dtick = tick, hoverformat = ".1f" },
                yaxis = new { type = "log", title = Figure.Titled(left), dtick = 1 },
                yaxis2 = new { type = "log", title = Figure.Titled(right), overlaying = "y", side = "right", showgrid = false, dtick = 1 },
            });

        return history switch
        {
            [{ HasUpperBound: true }, ..] => new Figure(
                [Line("Best plan", Palette.Orange, step => step.UpperBound), Line("Lower bound", Palette.Blue, step => step.LowerBound)],
                new { xaxis = new { title = Figure.Titled("Round"), hoverformat = "d" } }),
            [{ HasCost: true }, ..] =>
                Falling("Iteration", null, "Gap", step => Math.Abs(1 - (step.LowerBound / step.Cost)), "Imbalance", step => step.Imbalance),
            _ => Falling("Phase", 1, "ε", step => step.Epsilon, "Surplus", step => step.Surplus),
        };
    }
}
