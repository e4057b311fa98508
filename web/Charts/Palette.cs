namespace Cemnf.Web.Charts;

/// <summary>
/// Colours that stay apart for colour-blind readers: Okabe and Ito's, and then some of Paul Tol's. Well-known commodities get the
/// colour that people expect, and those past the last colour are drawn together.
/// </summary>
internal sealed class Palette
{
    public const string Blue = "#0072B2";
    public const string Orange = "#E69F00";
    public const string Grey = "#8D99A6";
    public const string Red = "#D55E00";
    public const string Others = "all others";

    private static readonly (string Colour, string[] Words)[] Colours =
    [
        ("#56B4E9", ["wind"]), ("#F0E442", ["solar", "pv", "sun"]), (Orange, ["gas", "cgt"]), ("#44AA99", ["hydrogen", "h2"]),
        (Blue, ["hydro", "water"]), ("#009E73", ["bio"]), ("#CC79A7", ["nuclear"]), ("#7A6652", ["coal", "lignite"]),
        ("#882255", ["oil", "diesel"]), ("#AA4499", ["batter"]), ("#A8D8F0", ["wind"]), ("#117733", []), ("#DDCC77", []), ("#CC6677", []),
        ("#999933", []), ("#6A5ACD", []),
    ];

    private readonly Dictionary<string, string> chosen = [];

    /// <param name="commodities">The most important first.</param>
    public Palette(IEnumerable<string> commodities)
    {
        Named = [.. commodities.Take(Colours.Length)];
        List<(string Colour, string[] Words)> free = [.. Colours];
        void Give(string commodity, int position)
        {
            if (position >= 0 && chosen.TryAdd(commodity, free[position].Colour))
            {
                free.RemoveAt(position);
            }
        }

        Named.ForEach(name =>
            Give(name, free.FindIndex(each => each.Words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)))));
        Named.ForEach(name => Give(name, free.Count - 1));
    }

    /// <summary>The commodities that have a colour of their own.</summary>
    public List<string> Named { get; }

    public string this[string commodity] => chosen.GetValueOrDefault(commodity, Grey);

    /// <summary>The name under which a commodity is drawn.</summary>
    public string Label(string commodity) => !chosen.ContainsKey(commodity) ? Others : commodity.Length > 0 ? commodity : "unnamed";
}
