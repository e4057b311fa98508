using System.Text.Encodings.Web;
using System.Text.Json;
using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.GeoJson;

/// <summary>Writes a plan for a map (RFC 7946): its nodes and elements, with the columns of its tables as their properties.</summary>
internal sealed class GeoJsonWriter(Utf8JsonWriter json, Scenario scenario, Plan plan)
{
    private const int FlushThreshold = 1 << 16;

    private readonly Dictionary<string, Node> placed = scenario.Nodes
        .Where(node => node is { HasLongitude: true, HasLatitude: true }).ToDictionary(node => node.Id);

    public static void Write(Scenario scenario, Plan plan, Stream stream, List<string> warnings)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        var writer = new GeoJsonWriter(json, scenario, plan);
        writer.Write();
        if (scenario.Nodes.Count - writer.placed.Count is > 0 and int missing)
        {
            warnings.Add($"the scenario gives no longitude and latitude for {Wording.Count(missing, "node")}, so the GeoJSON has no "
                + "geometry for those nodes, or for the elements at them.");
        }
    }

    private void Write()
    {
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("status", PlanTables.Word(plan.Status));
        Property("total_cost", plan.Costs is null ? null : (double?)plan.TotalCost);
        json.WriteStartArray("features");
        if (plan.Costs is null)
        {
            WriteCuts();
        }
        else
        {
            List<Table> tables = PlanTables.Write(scenario, plan);
            WriteTable("line", tables, scenario.Lines.Select(line => (string[])[line.From, line.To]));
            WriteTable("node", tables, scenario.Nodes.Select(node => (string[])[node.Id]));
            WriteTable("generator", tables, scenario.Generators.Select(generator => (string[])[generator.Node]));
            WriteTable("converter", tables, scenario.Converters.Select((ISized converter) => converter.Ends.Take(2).ToArray()));
            WriteTable("store", tables, scenario.Stores.Select(store => (string[])[store.Node]));
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteTable(string element, List<Table> tables, IEnumerable<string[]> places)
    {
        Table table = tables.Find(each => each.Name == $"{element}s") ?? new Table(element, [], []);
        foreach ((Cell[] row, string[] nodes) in table.Rows.Zip(places))
        {
            Feature(element, nodes, table.Columns.Select(column => column.Name).Zip(row));
        }
    }

    /// <summary>With no plan to show, the map has the nodes, lines, converters and stores of each finding.</summary>
    private void WriteCuts()
    {
        Dictionary<string, Line> lines = scenario.Lines.ToDictionary(line => line.Id);
        foreach ((int index, Finding finding) in plan.Diagnosis.Findings.Index())
        {
            (string, Cell)[] about = [("finding", index + 1.0), ("message", finding.Message)];
            finding.Lines.ToList().ForEach(id => Feature("line", [lines[id].From, lines[id].To], [("id", id), .. about]));
            IEnumerable<ISized> others = scenario.Converters.Where(each => finding.Converters.Contains(each.Id))
                .Concat<ISized>(scenario.Stores.Where(each => finding.Stores.Contains(each.Id)));
            others.ToList().ForEach(each => Feature(each.Noun, [.. each.Ends.Take(2)], [("id", each.Id), .. about]));
            finding.Nodes.ToList().ForEach(id => Feature("node", [id], [("id", id), .. about]));
        }
    }

    private void Feature(string element, string[] nodes, IEnumerable<(string Name, Cell Value)> properties)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WritePropertyName("geometry");
        Geometry(nodes);
        json.WriteStartObject("properties");
        foreach ((string name, Cell value) in properties.Prepend(("element", element)))
        {
            Property(name, value);
        }

        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > FlushThreshold)
        {
            json.Flush();
        }
    }

    private void Geometry(string[] nodes)
    {
        if (!Array.TrueForAll(nodes, placed.ContainsKey))
        {
            json.WriteNullValue();
            return;
        }

        double[][] points = Array.ConvertAll(nodes, id => (double[])[placed[id].Longitude, placed[id].Latitude]);
        json.WriteStartObject();
        json.WriteString("type", points.Length == 1 ? "Point" : "LineString");
        json.WritePropertyName("coordinates");
        JsonSerializer.Serialize<object>(json, points.Length == 1 ? points[0] : points);
        json.WriteEndObject();
    }

    /// <summary>JSON has no infinity, and a map wants one type in a column, so an unlimited capacity is null.</summary>
    private void Property(string name, Cell value)
    {
        switch (value.Kind)
        {
            case CellKind.Text:
                json.WriteString(name, value.Text);
                break;
            case CellKind.Flag:
                json.WriteBoolean(name, value.Flag);
                break;
            case CellKind.Number when double.IsFinite(value.Number):
                json.WriteNumber(name, value.Number);
                break;
            default:
                json.WriteNull(name);
                break;
        }
    }
}
