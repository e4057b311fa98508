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
    private readonly Limits limits;

    /// <summary>What was typed and is no value, so that it stays in its cell until it is mended.</summary>
    private readonly Dictionary<Place, (string Text, string Problem)> unread = [];
    private readonly Dictionary<Place, string> invalid = [];

    /// <summary>For a node whose id is now empty or another's: the id by which other rows still name it.</summary>
    private readonly Dictionary<Node, string> formerIds = new(ReferenceEqualityComparer.Instance);
    private long mistakes;

    public ScenarioDraft(Scenario scenario, Limits limits)
    {
        (Scenario, this.limits) = (scenario, limits);
        Grids =
        [
            new Grid<Node>(ScenarioTables.Nodes, scenario.Nodes),
            new Grid<Generator>(ScenarioTables.Generators, scenario.Generators),
            new Grid<Line>(ScenarioTables.Lines, scenario.Lines),
            new Grid<Requirement>(ScenarioTables.Requirements, scenario.Requirements),
        ];
    }

    public Scenario Scenario { get; }

    public IReadOnlyList<Grid> Grids { get; }

    public bool IsChanged { get; set; }

    /// <summary>Rises with each change.</summary>
    public int Version { get; private set; }

    public long ProblemCount => unread.Count + mistakes;

    /// <summary>The mistakes that belong to no cell.</summary>
    public List<string> General { get; } = [];

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public string? Typed(IMessage row, Column column) => unread.TryGetValue(new(row, column), out var typed) ? typed.Text : null;

    public string? Problem(IMessage row, Column column) =>
        unread.TryGetValue(new(row, column), out var typed) ? typed.Problem : invalid.GetValueOrDefault(new(row, column));

    public bool HasProblem(Grid grid, IMessage row) => ProblemCount > 0 && grid.Columns.Any(column => Problem(row, column) is not null);

    public bool HasProblem(Grid grid) =>
        grid.Rows is [var first, ..] && unread.Keys.Concat(invalid.Keys).Any(place => place.Row.Descriptor == first.Descriptor);

    public void Edit(Grid grid, IMessage row, Column column, string text)
    {
        Cell value = Typing.Read(text, column.Kind);
        unread.Remove(new(row, column));
        if (value.Kind == CellKind.Fault)
        {
            unread[new(row, column)] = (text, $"Found {value.Text}.");
        }
        else
        {
            if (row is Node node && column == grid.Columns[0])
            {
                Follow(node, value.Text);
            }

            grid.Set(row, column, value);
        }

        Changed();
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

    public void Changed()
    {
        (IsChanged, Version, mistakes) = (true, Version + 1, 0);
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

    /// <summary>What names a node follows it to a new id, once that is its alone.</summary>
    private void Follow(Node node, string newId)
    {
        string oldId = formerIds.Remove(node, out string? former) ? former : node.Id;
        bool IsOwn(string id) => id.Length > 0 && !Scenario.Nodes.Any(other => other.Id == id && !ReferenceEquals(other, node));
        if (!IsOwn(oldId))
        {
            return;
        }

        if (!IsOwn(newId))
        {
            formerIds[node] = oldId;
            return;
        }

        string Renamed(string id) => id == oldId ? newId : id;
        Scenario.Generators.ToList().ForEach(generator => generator.Node = Renamed(generator.Node));
        Scenario.Lines.ToList().ForEach(line => (line.From, line.To) = (Renamed(line.From), Renamed(line.To)));
        Scenario.Requirements.ToList().ForEach(requirement => requirement.Node = Renamed(requirement.Node));
        Scenario.Converters.ToList().ForEach(converter => converter.From = Renamed(converter.From));
        Scenario.Converters.SelectMany(converter => converter.Outlets).ToList().ForEach(outlet => outlet.Node = Renamed(outlet.Node));
        Scenario.Stores.ToList().ForEach(store => store.Node = Renamed(store.Node));
        foreach (Limit limit in Scenario.Limits.Where(limit => limit.Nodes.Contains(oldId)))
        {
            limit.Nodes[limit.Nodes.IndexOf(oldId)] = newId;
        }
    }

    /// <summary>A cell. Its row counts by identity, since a message's hash changes as it is edited.</summary>
    private readonly record struct Place(IMessage Row, Column Column)
    {
        public bool Equals(Place other) => ReferenceEquals(Row, other.Row) && ReferenceEquals(Column, other.Column);

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Row), Column.Name);
    }
}
