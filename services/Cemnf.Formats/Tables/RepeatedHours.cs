using System.Text.RegularExpressions;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>When daylight saving ends, local time gives an hour twice. Both are kept, and the second gets an id of its own.</summary>
internal static partial class RepeatedHours
{
    /// <summary>The rows in an hour, at five minutes each. A repeat from further back is a mistake.</summary>
    private const int MostRowsApart = 12;

    public static void Rename(IList<Period> periods, List<string> warnings)
    {
        List<string> renamed = [];
        foreach (var same in periods.Index().GroupBy(each => each.Item.Id).Where(same => same.Count() == 2).ToList())
        {
            if (same.Last().Index - same.First().Index <= MostRowsApart && AtNight().IsMatch(same.Key))
            {
                same.Last().Item.Id += " (2)";
                renamed.Add(same.Key);
            }
        }

        if (renamed.Count > 0)
        {
            warnings.Add($"{Wording.List("period", renamed)} came twice, as when daylight saving ends. Both were kept, the second with (2) "
                + "after its id.");
        }
    }

    /// <summary>Clocks go back between 23:00 and 04:00.</summary>
    [GeneratedRegex(@"(?<![0-9:+-])(?:0?[0-4]|2[34]|12(?=:[0-9:]+ ?AM)):[0-5][0-9]")]
    private static partial Regex AtNight();
}
