using Cemnf.V1;

namespace Cemnf.Web.Maps;

/// <summary>What the map shows of a scenario. That may be in the middle of an edit, so nothing about it is assumed.</summary>
internal static class ScenarioMap
{
    /// <param name="scenario">What is drawn.</param>
    /// <param name="layout">Is fitted to it.</param>
    /// <param name="finding">Its elements are marked.</param>
    public static MapDrawing Of(Scenario scenario, MapLayout layout, Finding? finding)
    {
        layout.Fit(scenario);
        Finding cut = finding ?? new Finding();
        HashSet<(string Kind, string Id)> marked =
            [.. Formats.Tables.PlanTables.CutElements.SelectMany(list => list.Ids(cut).Select(id => (list.Element, id)))];
        Mark Of(string kind, string id) => marked.Contains((kind, id)) ? Mark.Cut : Mark.Plain;
        static double[] Facts(ISized element) => [element.Capacity, element.Expansion?.Most ?? double.NaN];

        ILookup<string, Generator> at = scenario.Generators.ToLookup(generator => generator.Node);
        IEnumerable<MapNode> nodes = scenario.Nodes.Zip(layout.Nodes, (node, spot) => new MapNode(
            "node",
            node.Id,
            spot,
            Math.Abs(node.Demand),
            null,
            finding is null && at.Contains(node.Id) ? Mark.Built : Of("node", node.Id),
            [node.Demand, at.Contains(node.Id) ? at[node.Id].Sum(generator => generator.Capacity) : double.NaN]));
        IEnumerable<MapNode> stores = scenario.Stores.Zip(layout.Stores).Where(each => each.Second is not null).Select(each =>
            new MapNode("store", each.First.Id, each.Second!.Value, 0, null, Of("store", each.First.Id), Facts(each.First)));
        IEnumerable<MapLine> lines = scenario.Lines.Concat<ISized>(scenario.Converters).Zip(layout.Ends, (element, ends) => new MapLine(
            element.Noun,
            element.Id,
            ends,
            Math.Max(element.Capacity, 0),
            element is not Line { Bidirectional: true },
            Of(element.Noun, element.Id),
            Facts(element)));
        string[] sizes = ["Capacity", "Can be added"];
        return new MapDrawing(layout, [.. nodes, .. stores], [.. lines])
        {
            Facts = new() { ["node"] = ["Demand", "Generating capacity"], ["store"] = sizes, ["line"] = sizes, ["converter"] = sizes },
            LineKeys = ["Line, by capacity", null, null, null, cut.Lines.Count + cut.Converters.Count > 0 ? "At its limit" : null],
            NodeKeys = ["Node, by demand", finding is null ? "Has generators" : null, null, null,
                cut.Nodes.Count > 0 ? "Cannot balance" : null],
        };
    }
}
