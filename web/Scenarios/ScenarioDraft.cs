using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Cemnf.Flow;
using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Cemnf.Web.Shell;
using Google.Protobuf;

namespace Cemnf.Web.Scenarios;

/// <summary>A scenario while it is edited, with what is wrong in each cell.</summary>
internal sealed class ScenarioDraft
{
    /// <summary>How much memory the steps that can be undone may take. The last is always kept.</summary>
    private const long HistoryBytes = 32 << 20;

    private readonly Limits limits;

    /// <summary>What was typed and is no value, so that it stays in its cell until it is mended.</summary>
    private readonly Dictionary<Place, (string Text, string Problem)> unread = [];
    private readonly Dictionary<Place, string> invalid = [];

    /// <summary>Each state so far as a <see cref="ScenarioEdits"/>, the present one last.</summary>
    private readonly List<byte[]> history = [];
    private ILookup<IMessage, Place> troubled = ByRow([]);
    private Renames renames;
    private long mistakes;

    public ScenarioDraft(ScenarioEdits start, Limits limits)
    {
        this.limits = limits;
        Restore(start);
        history.Add(start.ToByteArray());
    }

    public Scenario Scenario { get; private set; }

    public IReadOnlyList<Grid> Grids { get; private set; }

    public bool IsChanged { get; set; }

    /// <summary>Whether a cell holds text that has not been read yet.</summary>
    public bool IsTyping { get; set; }

    /// <summary>Rises with each change.</summary>
    public int Version { get; private set; }

    public bool CanUndo => history.Count > 1;

    public long ProblemCount => unread.Count + mistakes;

    /// <summary>The mistakes that belong to no cell.</summary>
    public List<string> General { get; } = [];

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public string? Typed(IMessage row, Column column) => unread.TryGetValue(new(row, column), out var typed) ? typed.Text : null;

    public string? Problem(IMessage row, Column column) =>
        unread.TryGetValue(new(row, column), out var typed) ? typed.Problem : invalid.GetValueOrDefault(new(row, column));

    public IEnumerable<string> Problems(IMessage row) => troubled[row].Select(place => Problem(row, place.Column)!);

    public bool HasProblem(IMessage row) => troubled.Contains(row);

    public bool HasProblem(Grid grid) =>
        grid.Rows is [var first, ..] && unread.Keys.Concat(invalid.Keys).Any(place => place.Row.Descriptor == first.Descriptor);

    /// <summary>A copy of the present state.</summary>
    public ScenarioEdits Edits() => ScenarioEdits.Parser.ParseFrom(history[^1]);

    /// <summary>Types into any number of cells, as one step.</summary>
    public void Edit(Grid grid, params IEnumerable<(IMessage Row, Column Column, string Text)> cells)
    {
        foreach ((IMessage row, Column column, string text) in cells)
        {
            Type(grid, row, column, text);
        }

        Changed();
    }

    public void Undo()
    {
        if (CanUndo)
        {
            history.RemoveAt(history.Count - 1);
            Restore(Edits());
            Check();
        }
    }

    public void Remove(Grid grid, IMessage row)
    {
        grid.Remove(row);
        grid.Columns.ToList().ForEach(column => unread.Remove(new(row, column)));
        Changed();
    }

    public void ReplacePeriods(Scenario source)
    {
        Scenario.Periods.Clear();
        Scenario.Profiles.Clear();
        Scenario.Periods.AddRange(source.Periods);
        Scenario.Profiles.AddRange(source.Profiles);
        Changed();
    }

    /// <summary>Ends a step.</summary>
    public void Changed()
    {
        ILookup<IMessage, Place> typed = ByRow(unread.Keys);
        IEnumerable<UnreadCell> cells = unread.Count == 0 ? [] :
            from grid in Grids
            from row in grid.Rows.Index()
            from place in typed[row.Item]
            select new UnreadCell { Table = grid.Name, Row = row.Index, Column = place.Column.Name, Text = unread[place].Text };
        history.Add(new ScenarioEdits { Scenario = Scenario, Unread = { cells } }.ToByteArray());
        while (history.Count > 2 && history.Sum(state => state.LongLength) > HistoryBytes)
        {
            history.RemoveAt(0);
        }

        Check();
    }

    /// <summary>Counts the scenario as changed, and finds what is wrong with it.</summary>
    public void Check()
    {
        (IsChanged, IsTyping, Version, mistakes) = (true, false, Version + 1, 0);
        invalid.Clear();
        General.Clear();
        try
        {
            using var workers = new Workers(1);
            Warnings = ScenarioValidator.Validate(Scenario, limits, workers).Warnings;
        }
        catch (InputException refusal)
        {
            mistakes = refusal.Mistakes.Count + refusal.Omitted;
            refusal.Mistakes.ToList().ForEach(File);
        }

        troubled = ByRow(unread.Keys.Union(invalid.Keys));
    }

    private static ILookup<IMessage, Place> ByRow(IEnumerable<Place> places) =>
        places.ToLookup<Place, IMessage>(place => place.Row, ReferenceEqualityComparer.Instance);

    [MemberNotNull(nameof(Scenario), nameof(Grids), nameof(renames))]
    private void Restore(ScenarioEdits state)
    {
        Scenario = state.Scenario;
        Grids = Grid.All(Scenario);
        renames = new Renames(Scenario);
        unread.Clear();
        foreach (UnreadCell cell in state.Unread)
        {
            if (Grids.FirstOrDefault(grid => grid.Name == cell.Table) is { } grid && grid.Rows.ElementAtOrDefault(cell.Row) is { } row
                && grid.Columns.FirstOrDefault(column => column.Name == cell.Column) is { } column)
            {
                Type(grid, row, column, cell.Text);
            }
        }
    }

    private void Type(Grid grid, IMessage row, Column column, string text)
    {
        Cell value = Typing.Read(text, column.Kind);
        unread.Remove(new(row, column));
        if (value.Kind == CellKind.Fault)
        {
            unread[new(row, column)] = (text, $"Found {value.Text}.");
        }
        else if (grid.Objection(column, value) is { } expected)
        {
            unread[new(row, column)] = (text, $"Found {Wording.Quote(text)}; expected {expected}.");
        }
        else
        {
            if (column.Name == "id")
            {
                renames.Follow(grid, row, value.Text);
            }

            grid.Set(row, column, value);
        }
    }

    private void File(Mistake mistake)
    {
        if (Grids.FirstOrDefault(grid => grid.Name == mistake.Table) is { } grid && mistake.Row is int row)
        {
            string message = mistake.Message.Replace($"{mistake.Table}[{mistake.OtherRow}]", "an earlier row", StringComparison.Ordinal);
            invalid.TryAdd(new(grid.Rows[row], grid.ColumnOf(mistake.Field) ?? grid.Columns[0]), message);
        }
        else
        {
            General.Add(mistake.Message);
        }
    }

    /// <summary>A cell. Its row counts by identity, since a message's hash changes as it is edited.</summary>
    private readonly record struct Place(IMessage Row, Column Column)
    {
        public bool Equals(Place other) => ReferenceEquals(Row, other.Row) && ReferenceEquals(Column, other.Column);

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Row), Column.Name);
    }
}
