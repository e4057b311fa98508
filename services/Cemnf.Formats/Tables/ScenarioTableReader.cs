using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace Cemnf.Formats.Tables;

/// <summary>Makes a scenario of its tables.</summary>
internal sealed class ScenarioTableReader(Scenario scenario, TablePass pass, SourceMap map)
{
    private static readonly string[] Known = [.. ScenarioTables.All.Select(table => table.Name)];
    private static readonly string[] Quantities = ["demand", "capacity", "min_output", "expansion_limit"];

    /// <summary>The units in the headings of quantities, each with the first column that has it.</summary>
    private readonly OrderedDictionary<string, string> units = new(StringComparer.OrdinalIgnoreCase);
    private HashSet<string>? names;
    private long elements;

    public static Scenario Read(TablePass pass, SourceMap map) => new ScenarioTableReader(new Scenario(), pass, map).Read();

    /// <summary>Reads only the periods and their profiles, which the given elements refer to.</summary>
    public static Scenario ReadPeriods(Scenario users, TablePass pass, SourceMap map)
    {
        var scenario = new Scenario
        {
            Nodes = { users.Nodes },
            Generators = { users.Generators },
            Lines = { users.Lines },
            Converters = { users.Converters },
            Stores = { users.Stores },
        };
        if (!pass.Tables.Has(ScenarioTables.Periods.Name))
        {
            throw new InputException($"there is no {pass.Tables.Noun} named periods.");
        }

        new ScenarioTableReader(scenario, pass, map).ReadPeriods();
        return scenario;
    }

    private Scenario Read()
    {
        if (!pass.Tables.Has("nodes"))
        {
            string[] names = [.. pass.Tables.Sheets.Select(sheet => sheet.Name)];
            throw new InputException($"there is no {pass.Tables.Noun} named nodes{(pass.Tables.Noun == "file" ? ".csv" : "")}"
                + $"{(names.Length > 0 ? $", only {Wording.List(names)}" : "")}. `cemnf template` writes tables to start from.");
        }

        if (PlanTableReader.IsPlan(pass.Tables))
        {
            throw new InputException("it holds a plan; expected a scenario.");
        }

        Read(ScenarioTables.Nodes, scenario.Nodes);
        Read(ScenarioTables.Generators, scenario.Generators);
        Read(ScenarioTables.Lines, scenario.Lines);
        Read(ScenarioTables.Converters, scenario.Converters);
        Read(ScenarioTables.Stores, scenario.Stores);
        Read(ScenarioTables.Requirements, scenario.Requirements);
        ReadPeriods();
        names = null;
        Read(ScenarioTables.Limits, scenario.Limits);
        var about = new RepeatedField<Scenario>();
        Read(ScenarioTables.About, about);
        scenario.MergeFrom(about.FirstOrDefault());
        pass.Skip(Starter.Guide);
        pass.WarnOfUnused(Known);
        Lookalikes.Resolve(scenario, pass.Warnings);
        TotalRows.CheckNodes(scenario, pass);
        if (units.Count > 1)
        {
            string each = Wording.Clauses(units.Select(pair => $"{pair.Value} is in {Wording.Name(pair.Key)}"));
            pass.Warnings.Add($"units are not converted, but {each}.");
        }

        return scenario;
    }

    private bool IsName(string text) => (names ??=
    [
        .. scenario.Nodes.Select(node => node.Id),
        .. scenario.Periods.Select(period => period.Id),
        .. scenario.AllSized.SelectMany(sized => (string[])[sized.Id, sized.Commodity]),
    ]).Contains(text);

    private void ReadPeriods()
    {
        var profiles = new ProfileColumns(scenario, pass, map);
        profiles.Close(Read(ScenarioTables.Periods, scenario.Periods, profiles));
        RepeatedHours.Rename(scenario.Periods, pass.Warnings);
        TotalRows.CheckPeriods(scenario, pass);
        if (scenario.Periods is [{ Id: "", HasWeight: false }])
        {
            scenario.Periods.Clear();
        }
    }

    /// <summary>Reads one table. Only that of the periods has <paramref name="profiles"/>, which take its unknown columns.</summary>
    private RowPlaces Read<T>(MessageTable<T> table, RepeatedField<T> rows, ProfileColumns? profiles = null)
        where T : IMessage, new()
    {
        var places = new RowPlaces(field => table.ColumnOf(field)?.Name);
        map.Tables[table.Name] = places.Place;
        foreach (Sheet sheet in pass.Find(table.Name))
        {
            using var reader = new TableReader(sheet, table.Columns, pass, profiles?.Wanted);
            foreach (Heading heading in reader.Headings)
            {
                if (heading.Known is null && profiles is null && reader.IsReadable)
                {
                    reader.WarnOfUnknown(heading);
                }
                else if (heading.Unit == "%" && Quantities.Contains(heading.Known?.Name))
                {
                    pass.Lose($"{sheet.Place}, row {reader.HeaderRow}, {heading.Label}", "found a percentage; expected an amount.");
                }
                else if (heading.Unit.Length > 0 && Quantities.Contains(heading.Known?.Name))
                {
                    units.TryAdd(heading.Unit, $"{heading.Known!.Name} of {table.Name}");
                }
            }

            Action? readOthers = profiles?.Open(reader);
            Func<T> parse = table.Parser(reader, IsName);
            while (reader.Next())
            {
                pass.Options.Limits.EnforceRow(table.Name, rows.Count, ref elements);
                reader.Element = (table.Name, rows.Count);
                rows.Add(parse());
                places.Add(reader);
                readOthers?.Invoke();
            }
        }

        return places;
    }
}
