using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>What a subnode stands for: a kind, and a position in the scenario's list for that kind.</summary>
internal readonly record struct SubnodeLabel(SubnodeKind Kind, int Element, bool Reverse = false);

/// <summary>What an arc stands for: a kind, and a position in the scenario's list for that kind.</summary>
internal readonly struct ArcLabel(ArcKind kind, int element, bool reverse = false)
{
    // Bytes, because there are tens of millions of these.
    private readonly byte kind = (byte)kind;

    public int Element { get; } = element;

    public bool Reverse { get; } = reverse;

    public ArcKind Kind => (ArcKind)kind;
}

/// <summary>A scenario as a min-cost flow, with what is needed to read a flow back.</summary>
/// <param name="Scenario">The whole numbers that it was made from.</param>
/// <param name="Form">Which form it has.</param>
/// <param name="Network">The problem to solve.</param>
/// <param name="Subnodes">By subnode.</param>
/// <param name="Arcs">By arc.</param>
internal sealed record Transformed(ScaledScenario Scenario, Form Form, Network Network, SubnodeLabel[] Subnodes, ArcLabel[] Arcs)
{
    /// <summary>The scenario must be one moment: a flow with no periods or profiles.</summary>
    public static Transformed Of(ValidScenario scenario, Form form, Workers workers)
    {
        var scaled = new ScaledScenario(scenario, form, workers);
        return form == Form.Subnodes ? SubnodeForm.Build(scaled) : CompactForm.Build(scaled, workers);
    }
}

/// <summary>Writes arcs and their labels from a position onwards.</summary>
internal struct ArcWriter(Arc[] arcs, ArcLabel[] labels, int next)
{
    public void Add(int from, int to, Offer offer, ArcLabel label)
    {
        arcs[next] = new Arc(from, to, offer.Lower, offer.Upper, offer.Cost);
        labels[next++] = label;
    }
}
