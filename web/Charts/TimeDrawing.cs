using System.Runtime.InteropServices;
using Cemnf.V1;

namespace Cemnf.Web.Charts;

/// <summary>One series of a <see cref="TimeDrawing"/>.</summary>
/// <param name="Name">For the legend, which lists a name once.</param>
/// <param name="Colour">In CSS.</param>
/// <param name="Stack">Areas with the same word here are stacked. Null for a line.</param>
/// <param name="Values">Four-byte floats, which travel as they are and not as text.</param>
internal sealed record Trace(string Name, string Colour, string? Stack, byte[] Values)
{
    public static Trace Of(string name, string colour, IEnumerable<double> values, string? stack = null) => new(
        Figure.Text(name),
        colour,
        stack,
        MemoryMarshal.AsBytes(values.Select(value => (float)Math.Clamp(value, -1e38, 1e38)).ToArray().AsSpan()).ToArray());
}

/// <summary>Series that share an axis of values.</summary>
internal sealed record Panel(string Title, List<Trace> Traces);

/// <summary>Panels above each other, on one axis of time. The script gets every period, and picks those to draw as it is zoomed.</summary>
internal sealed class TimeDrawing(Scenario scenario, params IEnumerable<Panel> panels)
{
    public string[] Periods { get; } = [.. scenario.Periods.Select(period => Figure.Text(period.Id)).DefaultIfEmpty("")];

    public List<Panel> Panels { get; } = [.. panels.Where(panel => panel.Traces.Count > 0)];
}
