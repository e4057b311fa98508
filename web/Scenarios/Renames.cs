using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Web.Scenarios;

/// <summary>What names a node or an element follows it to a new id, once that is its alone.</summary>
internal sealed class Renames(Scenario scenario)
{
    /// <summary>For a row whose id is now empty or another's: the id by which other rows still name it.</summary>
    private readonly Dictionary<IMessage, string> formerIds = new(ReferenceEqualityComparer.Instance);

    /// <summary>Call it before the row gets its new id.</summary>
    public void Follow(Grid grid, IMessage row, string newId)
    {
        string oldId = formerIds.Remove(row, out string? former) ? former : grid.Id(row);
        bool IsOwn(string id) => id.Length > 0 && !(row is Node
            ? scenario.Nodes.Any(other => other.Id == id && !ReferenceEquals(other, row))
            : scenario.AllSized.Any(other => other.Id == id && !ReferenceEquals(other, row)));
        bool canBeNamed = row is Node || (row is ISized && scenario.Limits.Any(limit => limit.Elements.Contains(oldId)));
        if (oldId == newId || !canBeNamed || !IsOwn(oldId))
        {
            return;
        }

        if (!IsOwn(newId))
        {
            formerIds[row] = oldId;
            return;
        }

        foreach (IList<string> ids in scenario.Limits.Select(limit => row is Node ? limit.Nodes : limit.Elements)
            .Where(ids => ids.Contains(oldId)))
        {
            ids[ids.IndexOf(oldId)] = newId;
        }

        if (row is Node)
        {
            string Renamed(string id) => id == oldId ? newId : id;
            scenario.Generators.ToList().ForEach(generator => generator.Node = Renamed(generator.Node));
            scenario.Lines.ToList().ForEach(line => (line.From, line.To) = (Renamed(line.From), Renamed(line.To)));
            scenario.Requirements.ToList().ForEach(requirement => requirement.Node = Renamed(requirement.Node));
            scenario.Converters.ToList().ForEach(converter => converter.From = Renamed(converter.From));
            scenario.Converters.SelectMany(converter => converter.Outlets).ToList().ForEach(outlet => outlet.Node = Renamed(outlet.Node));
            scenario.Stores.ToList().ForEach(store => store.Node = Renamed(store.Node));
        }
    }
}
