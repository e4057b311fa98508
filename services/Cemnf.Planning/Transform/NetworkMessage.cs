using Cemnf.Flow;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>Writes a transformed scenario as a <see cref="FlowNetwork"/>, with names that say what each part stands for.</summary>
internal static class NetworkMessage
{
    /// <summary>Without labels only the hub is marked, and the message is about half the size.</summary>
    public static FlowNetwork Of(Transformed transformed, bool labelled = true)
    {
        Scenario? scenario = labelled ? transformed.Scenario.Source : null;
        var message = new FlowNetwork
        {
            QuantityScale = transformed.Scenario.Quantity.Factor,
            CostScale = transformed.Scenario.Price.Factor,
            Form = transformed.Form,
        };
        message.Nodes.AddRange(
            transformed.Subnodes.Select((label, subnode) => Subnode(scenario, label, transformed.Network.Supply[subnode])));
        message.Arcs.AddRange(transformed.Arcs.Select((label, arc) => Arc(scenario, label, transformed.Network.Arcs[arc])));
        return message;
    }

    private static FlowNode Subnode(Scenario? scenario, SubnodeLabel label, long supply)
    {
        if (scenario is null)
        {
            return new FlowNode { Supply = supply, Kind = label.Kind == SubnodeKind.Hub ? SubnodeKind.Hub : SubnodeKind.Unspecified };
        }

        int row = label.Element;
        (string letters, string element) = label.Kind switch
        {
            SubnodeKind.Node => ("N", scenario.Nodes[row].Id),
            SubnodeKind.Demand => ("D", scenario.Nodes[row].Id),
            SubnodeKind.Transit => ("T", scenario.Nodes[row].Id),
            SubnodeKind.Unused => ("DU", scenario.Nodes[row].Id),
            SubnodeKind.Generator => ("S", scenario.Generators[row].Id),
            SubnodeKind.GeneratorExpansion => ("E", scenario.Generators[row].Id),
            SubnodeKind.Line => ("Lb", scenario.Lines[row].Id),
            SubnodeKind.LineExpansion => ("Le", scenario.Lines[row].Id),
            SubnodeKind.Requirement => ("R", scenario.Requirements[row].Id),
            _ => ("DUG", ""),
        };
        string id = label.Kind == SubnodeKind.Hub ? letters : $"{letters}{(label.Reverse ? "'" : "")}:{element}";
        return new FlowNode { Id = id, Supply = supply, Kind = label.Kind, Element = element };
    }

    private static FlowArc Arc(Scenario? scenario, ArcLabel label, Arc arc)
    {
        var message = new FlowArc { From = arc.From, To = arc.To, Lower = arc.Lower, Cost = arc.Cost };
        if (scenario is not null)
        {
            (message.Kind, message.Reverse) = (label.Kind, label.Reverse);
            message.Element = label.Kind switch
            {
                ArcKind.Generator or ArcKind.GeneratorExpansion or ArcKind.Unused => scenario.Generators[label.Element].Id,
                ArcKind.Line or ArcKind.LineExpansion => scenario.Lines[label.Element].Id,
                ArcKind.Requirement => scenario.Requirements[label.Element].Id,
                _ => scenario.Nodes[label.Element].Id,
            };
        }

        if (!arc.IsUnlimited)
        {
            message.Upper = arc.Upper;
        }

        return message;
    }
}
