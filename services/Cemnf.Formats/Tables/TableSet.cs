using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Tables;

/// <summary>The files of a folder or an archive, or the sheets of a workbook.</summary>
/// <param name="Sheets">All of them, known to us or not.</param>
/// <param name="Noun">What to call one: "file" or "sheet".</param>
internal sealed record TableSet(IReadOnlyList<Sheet> Sheets, string Noun)
{
    /// <summary>The paths of the other files in a folder, and in the folders just inside it.</summary>
    public IEnumerable<string> Others { get; init; } = [];

    /// <summary>The two JSON files that PyPSA writes beside its tables.</summary>
    public IReadOnlyList<ByteSource> Companions { get; init; } = [];

    /// <summary>The name of the sheet that takes over when the one before is full. The second is part 2.</summary>
    public static string Continuation(string table, int part) => $"{table} continued {part}";

    public bool Has(string table) => Sheets.Any(sheet => Names.Key(sheet.Name) == Names.Key(table));

    /// <summary>Reads the tables, and does so again if their numbers turn out to mean something else than was assumed.</summary>
    public (T Result, TablePass Pass) Read<T>(ReadOptions options, Func<TablePass, T> read)
    {
        var pass = new TablePass(this, options);
        T result = read(pass);
        ILookup<char?, Notation> alike = Sheets.ToLookup(sheet => sheet.Separator, sheet => sheet.Notation);
        List<bool> again = [.. Sheets.Select(sheet => sheet.Notation.Settle(options.DecimalMark, sheet.Separator, alike[sheet.Separator]))];
        if (again.Contains(true))
        {
            result = read(pass = new TablePass(this, options));
        }

        pass.Warnings.AddRange(
            Sheets.Where(sheet => sheet.Notation.Warning is not null).Select(sheet => $"{sheet.Place}: {sheet.Notation.Warning}"));
        return (result, pass);
    }
}

/// <summary>One reading of a set of tables, with what it found wrong or odd.</summary>
internal sealed class TablePass(TableSet tables, ReadOptions options)
{
    private readonly HashSet<Sheet> used = [];

    public TableSet Tables => tables;

    public ReadOptions Options => options;

    public MistakeList Mistakes { get; } = new();

    public List<string> Warnings { get; } = [];

    /// <summary>The warnings about what the user asked to go on without.</summary>
    public List<string> Omissions { get; } = [];

    /// <summary>False once a table or a required column is lost. Checks across tables would then report only the consequences.</summary>
    public bool IsWhole { get; private set; } = true;

    public IEnumerable<Sheet> Unused => tables.Sheets.Where(sheet => !used.Contains(sheet));

    /// <summary>The sheet of a table and any that continue it.</summary>
    public IEnumerable<Sheet> Find(string table)
    {
        for (int part = 1; ; part++)
        {
            string key = Names.Key(part == 1 ? table : TableSet.Continuation(table, part));
            List<Sheet> found = [.. tables.Sheets.Where(sheet => Names.Key(sheet.Name) == key)];
            used.UnionWith(found);
            if (found.Count > 1)
            {
                Lose(found[1].Place, $"it and {found[0].Place} could both be the table {table}. Remove or rename one.");
            }

            if (found.Count != 1)
            {
                yield break;
            }

            yield return found[0];
        }
    }

    /// <summary>Marks tables as known, though they are not read.</summary>
    public void Skip(params string[] names) => used.UnionWith([.. names.SelectMany(Find)]);

    public void WarnOfUnused(IReadOnlyList<string> known)
    {
        string Hint(Sheet skipped) =>
            used.FirstOrDefault(sheet => Names.Key(skipped.Name).StartsWith(Names.Key(sheet.Name), StringComparison.Ordinal)) is { } chosen
                ? $" {Wording.Quote(chosen.Name)} was read."
                : Spelling.Suggestion(skipped.Name, known);

        Warnings.AddRange(Unused.Select(sheet => $"{sheet.Place} is not a table that we know, and was skipped.{Hint(sheet)}"));
        HashSet<string> missing = [.. known.Where(table => table is "generators" or "lines" && !tables.Has(table))];
        Warnings.AddRange((missing.Count > 0 ? tables.Others : [])
            .Where(path => missing.Contains(Names.Key(Path.GetFileName(path).Split('.')[0])))
            .Select(path => $"{path} was skipped. Only the CSV files directly in the folder are read."));
    }

    public void Lose(string? place, string message)
    {
        IsWhole = false;
        Mistakes.Add(new Mistake(message) { Place = place });
    }

    /// <summary>A mistake, unless the user has asked to go on without what it spoils.</summary>
    public void Refuse(string place, string problem, string remedy)
    {
        if (options.IgnoreUnsupported)
        {
            Omit($"{place}: {problem}.");
        }
        else
        {
            Mistakes.Add(new Mistake($"{problem}. {remedy}, or go on without that by --ignore-unsupported.") { Place = place });
        }
    }

    public void Omit(string what)
    {
        Omissions.Add($"{what} That was ignored.");
        Warnings.Add(Omissions[^1]);
    }

    /// <summary>A refusal carries the warnings too, since a skipped file or column is often its cause.</summary>
    public void ThrowIfAny() => Mistakes.ThrowIfAny(Warnings);
}
