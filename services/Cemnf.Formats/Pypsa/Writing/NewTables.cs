using Cemnf.Barrier;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>The tables of a PyPSA network that is being made. A column in which every row has the default is left out.</summary>
internal sealed class NewTables
{
    private readonly OrderedDictionary<string, OrderedDictionary<string, NewRow>> tables = [];

    public IEnumerable<NewRow> Rows => tables.Values.SelectMany(rows => rows.Values);

    /// <summary>A name that is taken gets a number after it.</summary>
    public NewRow Add(string table, string name)
    {
        tables.TryAdd(table, []);
        string free = name;
        for (int number = 2; tables[table].ContainsKey(free); number++)
        {
            free = $"{name} {number}";
        }

        return tables[table][free] = new NewRow(table, free);
    }

    public void WriteTo(Dataset dataset, int snapshots)
    {
        foreach ((string table, OrderedDictionary<string, NewRow> byName) in tables)
        {
            NewRow[] rows = [.. byName.Values];
            dataset.Set(Dataset.IndexOf(table), [.. byName.Keys]);
            foreach ((string column, (_, object byDefault)) in rows.SelectMany(row => row.Values).DistinctBy(each => each.Key))
            {
                object[] values =
                    Array.ConvertAll(rows, row => row.Values.TryGetValue(column, out (object Value, object) own) ? own.Value : byDefault);
                WriteColumn(dataset, $"{table}_{column}", Array.ConvertAll(values, value => value is Series ? byDefault : value),
                    byDefault);
                (string Name, Series Series)[] varying =
                    [.. rows.Zip(values).Where(each => each.Second is Series).Select(each => (each.First.Name, (Series)each.Second))];
                dataset.SetSeries(table, column, [.. varying.Select(each => each.Name)], () =>
                    Enumerable.Range(0, snapshots).Select(at => Array.ConvertAll(varying, each => each.Series[at] + 0)));
            }
        }
    }

    private static void WriteColumn(Dataset dataset, string name, object[] values, object byDefault)
    {
        switch (Array.TrueForAll(values, byDefault.Equals) ? null : byDefault)
        {
            case string:
                dataset.Set(name, [.. values.Cast<string>()]);
                break;
            case bool:
                dataset.Set(name, [.. values.Cast<bool>()]);
                break;
            case double:
                dataset.Set(name, [.. values.Cast<double>()]);
                break;
        }
    }
}

/// <summary>One component. Each attribute is set with PyPSA's default for it, which the table's other rows then take.</summary>
internal sealed class NewRow(string table, string name)
{
    public string Table => table;

    public string Name => name;

    public OrderedDictionary<string, (object Value, object Default)> Values { get; } = [];

    public object? this[string attribute] => Values.GetValueOrDefault(attribute).Value;

    public NewRow Set(string attribute, string text) => Put(attribute, text, "");

    public NewRow Set(string attribute, bool flag) => Put(attribute, flag, false);

    public NewRow Set(string attribute, Series value, double byDefault = 0) =>
        Put(attribute, value.Values is null ? (object)(value.Scale + 0) : value, byDefault);

    private NewRow Put(string attribute, object value, object byDefault)
    {
        Values[attribute] = (value, byDefault);
        return this;
    }
}
