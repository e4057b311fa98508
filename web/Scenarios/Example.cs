using Cemnf.Formats;
using Cemnf.V1;

namespace Cemnf.Web.Scenarios;

/// <summary>An example that is installed beside the program.</summary>
internal sealed record Example(string File, string Title, string Size, string Shows)
{
    public static IReadOnlyList<Example> All { get; } =
    [
        new("peninsula", "A peninsula with a cap", "A meshed grid, 672 hours", "Batteries, hydrogen and lines against a cap on emissions."),
        new("three-towns.json", "Three towns", "3 nodes", "Small enough to check by hand."),
        new("aldermark.json", "Aldermark in 2040", "30 nodes", "An invented island with a renewable target, planned for one moment."),
        new("aldermark-year", "Aldermark, hour by hour", "30 nodes, 8,760 hours", "The same island through a year of wind and sun."),
    ];

    public Scenario Read() => (Scenario)InputFile.Read(Path.Combine(AppContext.BaseDirectory, "examples", File), new ReadOptions()).Content;
}
