using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>
/// Finds a last row that adds up the others. Among generators or lines it would lack its node, but it can pass for a node or a
/// period, and then doubles the demand.
/// </summary>
internal static class TotalRows
{
    private static readonly string[] Words = ["total", "totals", "sum", "grandtotal", "summe", "gesamt", "totaal", "totale", "somme"];

    public static void CheckNodes(Scenario scenario, TablePass pass)
    {
        if (scenario.Nodes is [_, _, .., var last] && AddsUp([.. scenario.Nodes.Select(node => node.Demand)])
            && !Enumerable.Range(0, scenario.SizedCount).Any(element => scenario.Sized(element).Ends.Contains(last.Id))
            && !Refuse(last.Id, "nodes", scenario.Nodes.Count, pass))
        {
            pass.Warnings.Add($"the last node, {Wording.Quote(last.Id)}, is joined to nothing and has the demand of all the others. "
                + "If it is a row of totals, remove it.");
        }
    }

    public static void CheckPeriods(Scenario scenario, TablePass pass)
    {
        if (scenario.Periods is [_, _, .., var last] && (!last.HasWeight || AddsUp([.. scenario.Periods.Select(period => period.Weight)])))
        {
            Refuse(last.Id, "periods", scenario.Periods.Count, pass);
        }
    }

    /// <summary>A total may have been rounded.</summary>
    private static bool AddsUp(double[] column) =>
        column[^1] != 0 && Math.Abs(column[..^1].Sum() - column[^1]) <= 1e-3 * Math.Abs(column[^1]);

    /// <summary>Returns whether the id says that it is a total.</summary>
    private static bool Refuse(string id, string table, int rows, TablePass pass)
    {
        bool isTotal = Words.Contains(Names.Key(id));
        if (isTotal)
        {
            string message = $"found {Wording.Quote(id)}, a row of totals; expected only {table}. Remove it.";
            pass.Mistakes.Add(new Mistake(message, table, rows - 1, "id"));
        }

        return isTotal;
    }
}
