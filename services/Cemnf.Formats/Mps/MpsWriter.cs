using System.Globalization;
using Cemnf.Barrier;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Staging;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Mps;

/// <summary>
/// Writes a scenario's linear program as free MPS, in the scenario's own units. Names are made of positions, since solvers differ
/// in what else they take: output3_17 is the output of element 3 in period 17, and both count from 0.
/// </summary>
internal sealed class MpsWriter(StagedScenario staged, TextWriter text)
{
    private readonly StagedLp lp = staged.Lp;
    private readonly FlatLp flat = new(staged.Lp, new Units(1, 1, [.. staged.Lp.Limits.Select(_ => 1.0)]));

    /// <exception cref="InputException">An element has no size that it could have, so there is no program to write.</exception>
    public static void Write(ValidScenario valid, Stream stream)
    {
        StagedScenario staged = Stager.Stage(new Timeline(valid));
        if (staged.Impossible.Count > 0)
        {
            string reason = Conflicts.OfSizes(staged).Diagnosis!.Findings[0].Message;
            throw new InputException($"{reason.Replace("\n ", ":", StringComparison.Ordinal)}.");
        }

        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        new MpsWriter(staged, text).Write();
    }

    private static string Number(double value) => (value + 0).ToString("R", CultureInfo.InvariantCulture);

    private static string Name(Enum kind, int owner, int period) => $"{kind.ToString().ToLowerInvariant()}{owner}_{period}";

    private void Write()
    {
        text.WriteLine("NAME scenario FREE\nROWS\n N cost");
        foreach ((int row, (double least, double most)) in flat.Rows.Index())
        {
            text.WriteLine($" {(least == most ? 'E' : double.IsFinite(least) ? 'G' : double.IsFinite(most) ? 'L' : 'N')} {RowName(row)}");
        }

        text.WriteLine("COLUMNS");
        for (int column = 0; column < flat.Costs.Count; column++)
        {
            string name = ColumnName(column);
            text.WriteLine($" {name} cost {Number(flat.Costs[column])}");
            for (int entry = flat.Starts[column]; entry < flat.Starts[column + 1]; entry++)
            {
                text.WriteLine($" {name} {RowName(flat.EntryRows[entry])} {Number(flat.Values[entry])}");
            }
        }

        WriteByRow("RHS", row => double.IsFinite(row.Least) ? row.Least : row.Most);
        WriteByRow("RANGES", row => row.Most - row.Least);
        text.WriteLine("BOUNDS");
        foreach ((int column, Interval bounds) in flat.Bounds.Index())
        {
            WriteBounds(ColumnName(column), bounds);
        }

        text.WriteLine("ENDATA");
    }

    private void WriteByRow(string section, Func<Interval, double> valueOf)
    {
        text.WriteLine(section);
        foreach ((int row, double value) in flat.Rows.Select(valueOf).Index().Where(each => each.Item != 0 && double.IsFinite(each.Item)))
        {
            text.WriteLine($" set {RowName(row)} {Number(value)}");
        }
    }

    private void WriteBounds(string name, Interval bounds)
    {
        if (bounds.Least != 0)
        {
            text.WriteLine(double.IsFinite(bounds.Least)
                ? $" LO set {name} {Number(bounds.Least)}"
                : $" {(double.IsFinite(bounds.Most) ? "MI" : "FR")} set {name}");
        }

        if (double.IsFinite(bounds.Most))
        {
            text.WriteLine($" UP set {name} {Number(bounds.Most)}");
        }
    }

    private string RowName(int row)
    {
        (int period, int at) = Math.DivRem(row, lp.Rows.Count);
        int beyond = row - (lp.Periods * lp.Rows.Count);
        return beyond < 0 ? Name(staged.Rows[at].Kind, staged.Rows[at].Owner, period) : beyond < lp.Limits.Count
            ? $"limit{beyond}"
            : $"size{beyond - lp.Limits.Count}";
    }

    private string ColumnName(int column)
    {
        if (column - (lp.Periods * lp.Columns.Count) is >= 0 and int option)
        {
            return $"built{staged.Options[option]}";
        }

        (int period, int at) = Math.DivRem(column, lp.Columns.Count);
        return Name(staged.Columns[at].Kind, staged.Columns[at].Owner, period);
    }
}
