using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>
/// Finds a last row that adds up the others. Among generators or lines it would lack its node, but it can pass for a node or a
/// period, and then doubles the demand.
/// </summary>
internal static class TotalRows
{
    private static readonly string[] Words =
    [
        "total", "totals", "sum", "grandtotal", "subtotal", "summe", "gesamt", "insgesamt", "gesamtergebnis", "ergebnis", "totaal",
            "totale",
        "somme", "somma", "suma", "soma", "summa", "totalt", "ialt", "yhteensä", "razem", "celkem", "spolu", "összesen", "ukupno", "toplam",
        "итого", "всего", "разом", "σύνολο", "合计", "总计", "合計", "總計", "집계", "합계", "المجموع", "jumlah",
    ];

    /// <summary>In a network, a node that is joined to nothing and has the demand of all the others can be nothing else.</summary>
    public static void CheckNodes(Scenario scenario, TablePass pass)
    {
        if (scenario.Nodes is [_, .., var last] && AddsUp([.. scenario.Nodes.Select(node => node.Demand)])
            && (scenario.Nodes.Count > 2 || IsNamedSo(last.Id))
            && !scenario.AllSized.Any(element => element.Ends.Contains(last.Id)))
        {
            bool isSure = IsNamedSo(last.Id) || (scenario.SizedCount > 0 && !last.HasShortfallCost);
            Report(last.Id, "nodes", scenario.Nodes.Count, isSure, "is joined to nothing and has the demand of all the others", pass);
        }
    }

    /// <summary>
    /// Weights of 1, 1 and 2 add up by chance. A total also differs from the times above it, or adds up in a second column.
    /// </summary>
    public static void CheckPeriods(Scenario scenario, TablePass pass)
    {
        if (scenario.Periods is not [_, _, .., var last])
        {
            return;
        }

        bool weighs = last.HasWeight && AddsUp(Timeline.WeightsOf(scenario));
        int columns = (weighs ? 1 : 0) + scenario.Profiles.Count(profile => profile.Values.Count > 2 && AddsUp([.. profile.Values]));
        bool standsOut = !last.Id.Any(char.IsDigit) && scenario.Periods.SkipLast(1).All(period => period.Id.Any(char.IsDigit));
        bool allAddUp = columns > 0 && columns == scenario.Profiles.Count + (last.HasWeight ? 1 : 0);
        if ((IsNamedSo(last.Id) && (weighs || !last.HasWeight)) || (columns > 0 && standsOut) || (allAddUp && !last.Id.Any(char.IsDigit)))
        {
            Report(last.Id, "periods", scenario.Periods.Count,
                IsNamedSo(last.Id) || (standsOut && (allAddUp || scenario.Periods.Count > 4)),
                "is the sum of all the others", pass);
        }
    }

    /// <summary>A total may have been rounded.</summary>
    private static bool AddsUp(double[] column) =>
        column[^1] != 0 && Math.Abs(column[..^1].Sum() - column[^1]) <= 1e-3 * Math.Abs(column[^1]);

    private static bool IsNamedSo(string id) => Words.Contains(Names.Key(id));

    private static void Report(string id, string table, int rows, bool isSure, string sign, TablePass pass)
    {
        if (isSure)
        {
            pass.Mistakes.Add(
                new Mistake($"found {Wording.Quote(id)}, a row of totals; expected only {table}. Remove it.", table, rows - 1, "id"));
        }
        else
        {
            pass.Warnings.Add($"the last {table[..^1]}, {Wording.Quote(id)}, {sign}. If it is a row of totals, remove it.");
        }
    }
}
