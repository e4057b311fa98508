using Cemnf.Formats.Tables;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Web.Scenarios;

/// <summary>How two scenarios differ. Their rows are matched by id.</summary>
internal static class Differences
{
    private const int Most = 20_000;

    /// <summary>A row for each: the table, the id, the field, and its value in either.</summary>
    public static List<object?[]> Between(Scenario a, Scenario b)
    {
        IEnumerable<string[]> all =
        [
            .. Grid.All(a).Zip(Grid.All(b)).SelectMany(pair => InRows(pair.First, pair.Second)).Take(Most),
            .. InRows(new Grid<Period>(ScenarioTables.Periods, a.Periods), new Grid<Period>(ScenarioTables.Periods, b.Periods)).Take(Most),
            .. InProfiles(a, b),
        ];
        return [.. all.Select(row => row.ToArray<object?>())];
    }

    private static IEnumerable<string[]> InRows(Grid a, Grid b)
    {
        Column[] columns = [.. a.Columns.Union(b.Columns)];
        (Dictionary<string, IMessage> first, Dictionary<string, IMessage> second) = (a.Rows.ToDictionary(a.Id), b.Rows.ToDictionary(b.Id));
        return first.Keys.Union(second.Keys).SelectMany(id => (first.GetValueOrDefault(id), second.GetValueOrDefault(id)) switch
        {
            (null, _) => [[a.Name, id, "", "absent", "present"]],
            (_, null) => [[a.Name, id, "", "present", "absent"]],
            var (x, y) when x.Equals(y) => [],
            var (x, y) => columns.Zip(a.Cells(x, columns), b.Cells(y, columns)).Where(each => each.Second != each.Third)
                .Select(each => (string[])[a.Name, id, each.First.Name, Shown(each.Second), Shown(each.Third)]),
        });
    }

    private static IEnumerable<string[]> InProfiles(Scenario a, Scenario b)
    {
        static string Summary(Profile? profile) => profile is null ? "absent" : $"mean {Wording.Amount(profile.Values.Average())}";
        (Dictionary<string, Profile> first, Dictionary<string, Profile> second) =
            (a.Profiles.ToDictionary(each => each.Id), b.Profiles.ToDictionary(each => each.Id));
        return first.Keys.Union(second.Keys).Select(id => (Id: id, A: first.GetValueOrDefault(id), B: second.GetValueOrDefault(id)))
            .Where(each => !Equals(each.A, each.B))
                .Select(each => (string[])["profiles", each.Id, "values", Summary(each.A), Summary(each.B)]);
    }

    private static string Shown(Cell cell) =>
        cell.IsEmpty ? "empty" : cell.Kind == CellKind.Number ? Wording.Number(cell.Number) : cell.Text;
}
