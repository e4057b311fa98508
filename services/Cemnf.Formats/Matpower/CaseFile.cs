using System.Globalization;
using System.Text;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Matpower;

/// <summary>One row of a matrix. A cell that is not a plain number is NaN, and keeps its text.</summary>
internal sealed record CaseRow(string Table, int Number, int Line, double[] Cells, Dictionary<int, string>? Texts)
{
    public string Text(int column) => Texts?.GetValueOrDefault(column) ?? Wording.Number(Cells[column]);
}

/// <summary>The matrices of a MATPOWER case that are written out as literals. The file is parsed and never run.</summary>
internal sealed class CaseFile
{
    private static readonly string[] Wanted = ["bus", "gen", "branch", "gencost", "dcline", "dclinecost", "genfuel"];

    private readonly Dictionary<string, List<CaseRow>> tables = [];
    private readonly MatlabScanner scanner;
    private readonly SourceMap map;
    private readonly Limits limits;
    private Token token;

    public CaseFile(MatlabScanner scanner, SourceMap map, Limits limits)
    {
        (this.scanner, this.map, this.limits) = (scanner, map, limits);
        for (Advance(); token.Kind != TokenKind.EndOfFile; Advance())
        {
            ReadStatement();
        }
    }

    public string Name { get; private set; } = "";

    /// <summary>Statements that would change a matrix if the file were run.</summary>
    public List<Mistake> Code { get; } = [];

    public List<CaseRow> this[string table] => tables.GetValueOrDefault(table) ?? [];

    public bool Has(string table) => tables.ContainsKey(table);

    private static double Parse(string word) => word.ToUpperInvariant() switch
    {
        "INF" or "+INF" => double.PositiveInfinity,
        "-INF" => double.NegativeInfinity,
        _ => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN,
    };

    private void Advance() => token = scanner.Next();

    /// <summary>Reads from a statement's first token to its last.</summary>
    private void ReadStatement()
    {
        Token first = token;
        if (first is { Kind: TokenKind.Word, Text: "function" })
        {
            for (bool named = false; !token.EndsRow; Advance())
            {
                Name = named && Name.Length == 0 ? token.Text : Name;
                named = token.Is("=");
            }

            return;
        }

        // Version 2 of the format has fields of a struct, "mpc.bus", and version 1 has plain variables.
        string table = first.Text[(first.Text.IndexOf('.', StringComparison.Ordinal) + 1)..];
        bool changesData = first.Kind == TokenKind.Word && (Wanted.Contains(table) || first.Text == "mpc");
        if (table == "baseMVA")
        {
            Advance();
            Advance();
            double value = Parse(token.Text);
            Advance();
            tables[table] = [new CaseRow(table, 1, first.Line, [token.EndsRow ? value : double.NaN], null)];
        }
        else if (changesData)
        {
            Advance();
            if (token.Is("="))
            {
                Advance();
                if (table != "mpc" && (token.Is("[") || token.Is("{")))
                {
                    tables[table] = ReadMatrix(table);
                    Advance();
                    changesData = !token.EndsRow && !token.Is(",");
                }
                else if (table == "mpc" && tables.Count == 0 && token.Text == "struct")
                {
                    changesData = false;
                }
            }
        }

        if (changesData)
        {
            Code.Add(new Mistake($"this statement computes {first.Text}, and a case file is never run") { Place = map.At(first.Line) });
        }

        SkipStatement();
    }

    private void SkipStatement()
    {
        for (int depth = 0; token.Kind != TokenKind.EndOfFile && (depth > 0 || !(token.EndsRow || token.Is(","))); Advance())
        {
            depth += Nesting();
        }
    }

    private int Nesting() =>
        token.Kind != TokenKind.Punctuation ? 0 : token.Text is "(" or "[" or "{" ? 1 : token.Text is ")" or "]" or "}" ? -1 : 0;

    private List<CaseRow> ReadMatrix(string table)
    {
        int opened = token.Line;
        var rows = new List<CaseRow>();
        var cells = new List<double>();
        Dictionary<int, string>? texts = null;
        for (int line = opened; ;)
        {
            Advance();
            if (token.Kind == TokenKind.EndOfFile || token.Is("="))
            {
                throw new InputException(
                    [new Mistake($"the matrix {table} is never closed. Is the file cut short?") { Place = map.At(opened) }]);
            }

            bool closed = token.Is("]") || token.Is("}");
            if ((token.EndsRow || closed) && cells.Count > 0)
            {
                (table == "bus" ? limits.Nodes : limits.Elements).Enforce(rows.Count + 1);
                rows.Add(new CaseRow(table, rows.Count + 1, line, [.. cells], texts));
                cells.Clear();
                texts = null;
            }

            if (closed)
            {
                return rows;
            }

            if (token.Is("(") && cells.Count > 0)
            {
                // A call such as 135/sqrt(3) is one cell, which is no mistake until its column is needed.
                (texts ??= [])[cells.Count - 1] = texts.GetValueOrDefault(cells.Count - 1) + ReadArguments();
                cells[^1] = double.NaN;
            }
            else if (!token.EndsRow && !token.Is(","))
            {
                line = cells.Count == 0 ? token.Line : line;
                cells.Add(token.Kind == TokenKind.Word ? Parse(token.Text) : double.NaN);
                if (double.IsNaN(cells[^1]))
                {
                    (texts ??= [])[cells.Count - 1] = token.Text;
                }
            }
        }
    }

    private string ReadArguments()
    {
        var text = new StringBuilder(token.Text);
        for (int depth = 1; depth > 0 && token.Kind != TokenKind.EndOfFile; depth += Nesting())
        {
            Advance();
            text.Append(token.Text);
        }

        return text.ToString();
    }
}
