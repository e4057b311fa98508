using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Matpower;

/// <summary>One row of a case's table, counted from 1.</summary>
internal sealed record CaseRow(string Table, int Number, int Line, double[] Cells, Dictionary<int, string>? Texts)
{
    public string Text(int column) =>
        (double.IsNaN(Cells[column]) ? Texts?.GetValueOrDefault(column) : null) ?? Wording.Exact(Cells[column]);
}

/// <summary>The tables that a MATPOWER case returns, and what in it we do not read.</summary>
internal sealed class CaseFile
{
    private static readonly string[] Wanted = ["baseMVA", "bus", "gen", "branch", "gencost", "dcline", "dclinecost", "genfuel"];

    /// <summary>The user's own constraints and costs, which MATPOWER adds to its model.</summary>
    private static readonly string[] Extensions = ["A", "N"];

    private readonly Dictionary<string, List<CaseRow>> tables = [];

    public CaseFile(MatlabScanner scanner, SourceMap map, Limits limits)
    {
        var workspace = new Workspace();
        var statements = new Statements(new TokenCursor(scanner), workspace, map, limits);
        statements.Run();
        Name = statements.FunctionName;
        string prefix = Prefix(statements.Outputs, [.. workspace.Values.Keys, .. statements.Skipped.Select(each => each.Target ?? "")]);
        foreach (SkippedStatement skipped in statements.Skipped)
        {
            if (skipped.Target is not { } target || Wanted.Concat(Extensions).Any(
                table => Workspace.IsWithin(prefix + table, target) || Workspace.IsWithin(target, prefix + table)))
            {
                string effect = skipped.Target is null ? "could change the case by" : $"computes {Wording.Name(skipped.Target)} with";
                Unsupported.Add(new Mistake($"this statement {effect} {skipped.Obstacle}, and only plain arithmetic is worked out")
                {
                    Place = map.At(skipped.Line),
                });
            }
        }

        foreach ((string path, MatlabValue value) in workspace.Values.Where(pair => pair.Key.StartsWith(prefix, StringComparison.Ordinal)))
        {
            string table = path[prefix.Length..];
            if (Wanted.Contains(table))
            {
                (table == "bus" ? limits.Nodes : limits.Elements).Enforce(value.Height);
                tables[table] = [.. value.Rows.Select((row, at) => new CaseRow(table, at + 1, row.Line, row.Cells, row.Texts))];
            }
            else if (Extensions.Contains(table) && prefix.Length > 0 && value.Height > 0)
            {
                string what = table == "A" ? "constraints" : "costs";
                Unsupported.Add(new Mistake($"{Wording.Name(path)} adds {what} of its own") { Place = map.At(value.Rows[0].Line) });
            }
        }

        LeftOut = [.. workspace.Values.Where(pair => pair.Value is { IsScalar: false, Height: > 0 }).Select(pair => pair.Key)
            .Concat(statements.Skipped.Select(each => each.Target ?? ""))
            .Where(path => prefix.Length > 0 ? path.StartsWith(prefix, StringComparison.Ordinal) : statements.Outputs.Contains(path))
            .Select(path => path[prefix.Length..].Split('.')[0]).Except(Wanted)];
    }

    public string Name { get; }

    /// <summary>What could change the tables or the optimum, if MATPOWER ran the file.</summary>
    public List<Mistake> Unsupported { get; } = [];

    /// <summary>The names of its other tables.</summary>
    public List<string> LeftOut { get; }

    public List<CaseRow> this[string table] => tables.GetValueOrDefault(table) ?? [];

    public bool Has(string table) => tables.ContainsKey(table);

    /// <summary>
    /// Version 2 of the format returns a struct, and version 1 plain variables. A script returns nothing, so its struct is looked for.
    /// </summary>
    private static string Prefix(List<string> outputs, List<string> paths) => outputs switch
    {
        [var only] => $"{only}.",
        [] when paths.Contains("mpc.bus") => "mpc.",
        [] when !paths.Contains("bus") => paths.Find(path => path.EndsWith(".bus", StringComparison.Ordinal))?[..^"bus".Length] ?? "mpc.",
        _ => "",
    };
}
