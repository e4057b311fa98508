using System.Text;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>
/// Matches names that differ only in what nobody can see: a no-break space, or an accent that is a character of its own. Such a reference
/// takes the spelling of the one id that it could mean.
/// </summary>
internal sealed class Lookalikes
{
    private readonly HashSet<string> exact;
    private readonly Lazy<ILookup<string, string>> byLook;

    private Lookalikes(IEnumerable<string> ids, string noun, List<string> warnings)
    {
        exact = [.. ids];
        byLook = new(() => exact.ToLookup(Names.Plain));
        if (exact.Any(id => !Ascii.IsValid(id)) && byLook.Value.FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            warnings.Add($"{noun} {Wording.List([.. twins.Select(Wording.Quote)])} look the same, and were kept apart. "
                + "They differ in a space, or in how an accent is stored.");
        }
    }

    public static void Resolve(Scenario scenario, List<string> warnings)
    {
        IEnumerable<ISized> elements = scenario.AllSized;
        var nodes = new Lookalikes(scenario.Nodes.Select(node => node.Id), "the nodes", warnings);
        foreach (Generator generator in scenario.Generators)
        {
            generator.Node = nodes.Match(generator.Node);
        }

        foreach (Line line in scenario.Lines)
        {
            line.From = nodes.Match(line.From);
            line.To = nodes.Match(line.To);
        }

        foreach (Converter converter in scenario.Converters)
        {
            converter.From = nodes.Match(converter.From);
            converter.Outlets.ToList().ForEach(outlet => outlet.Node = nodes.Match(outlet.Node));
        }

        scenario.Stores.ToList().ForEach(store => store.Node = nodes.Match(store.Node));
        if (scenario.LimitRowCount == 0)
        {
            return;
        }

        var commodities = new Lookalikes(elements.Select(each => each.Commodity), "the commodities", []);
        var ids = new Lookalikes(elements.Select(each => each.Id), "the elements", warnings);
        var periods = new Lookalikes(scenario.Periods.Select(period => period.Id), "the periods", warnings);
        foreach (Requirement requirement in scenario.Requirements)
        {
            requirement.Node = nodes.Match(requirement.Node);
            commodities.Widen(requirement.Commodities);
        }

        foreach (Limit limit in scenario.Limits)
        {
            commodities.Widen(limit.Commodities);
            nodes.Match(limit.Nodes);
            ids.Match(limit.Elements);
            periods.Match(limit.Periods);
        }
    }

    private string Match(string name) => !exact.Contains(name) && byLook.Value[Names.Plain(name)].ToList() is [var only] ? only : name;

    private void Match(IList<string> names)
    {
        for (int at = 0; at < names.Count; at++)
        {
            names[at] = Match(names[at]);
        }
    }

    /// <summary>A commodity is not declared, so it counts in every spelling that it has.</summary>
    private void Widen(IList<string> names)
    {
        Match(names);
        names.SelectMany(name => byLook.Value[Names.Plain(name)]).Except(names).ToList().ForEach(names.Add);
    }
}
