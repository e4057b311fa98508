using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>
/// The subnode form of Somani and Ding's section 4, with the corrections listed in docs/transform.md.
/// <para>
/// Each node has a demand D, a transit T and an unused-capacity subnode DU. Each generator has S and, if it can grow, E.
/// These supply their whole capacity: to D, to the subnodes Lb and Le of each line that leaves the node, or through DU to
/// the hub DUG. A line's subnodes feed the T at its far end, which feeds D and further lines.
/// </para>
/// <para>
/// The paper has no shortfall, minimum output or requirement. Shortfall is an arc from the hub to D. A minimum output limits
/// what S may leave unused, and a negative one lets S draw on D. A requirement gathers the unused capacity of its generators
/// in place of DU, and limits it.
/// </para>
/// </summary>
internal sealed class SubnodeForm
{
    /// <summary>Each line is joined to each generator at its node, so the form can be far larger than its scenario.</summary>
    private const int MostArcs = 200_000_000;

    private static readonly Offer Free = new(0, Arc.Unlimited, 0);

    private readonly ScaledScenario scaled;
    private readonly Scenario scenario;
    private readonly List<long> supply = [];
    private readonly List<SubnodeLabel> subnodes = [];
    private readonly List<Arc> arcs = [];
    private readonly List<ArcLabel> labels = [];

    /// <summary>By node: its S and E subnodes, each with the cost and label of its output.</summary>
    private readonly List<(int Subnode, long Cost, ArcLabel Label)>?[] sources;

    private SubnodeForm(ScaledScenario scaled)
    {
        this.scaled = scaled;
        scenario = scaled.Source;
        sources = new List<(int, long, ArcLabel)>?[scenario.Nodes.Count];
    }

    /// <summary>The hub is subnode 0. Each node's D, T and DU follow, then the requirements, generators and lines.</summary>
    public static Transformed Build(ScaledScenario scaled)
    {
        var form = new SubnodeForm(scaled);
        form.AddSubnode(0, new SubnodeLabel(SubnodeKind.Hub, ValidScenario.None));
        form.AddNodes();
        form.AddGeneratorsAndRequirements();
        form.AddLines();
        form.supply[0] = -form.supply.Sum();
        return new Transformed(
            scaled, Form.Subnodes, new Network([.. form.supply], [.. form.arcs], Hub: 0), [.. form.subnodes], [.. form.labels]);
    }

    private static int Demand(int node) => (3 * node) + 1;

    private static int Transit(int node) => (3 * node) + 2;

    private static int Unused(int node) => (3 * node) + 3;

    private int Gatherer(int requirement) => requirement == ValidScenario.None ? 0 : (3 * scenario.Nodes.Count) + 1 + requirement;

    private int AddSubnode(long amount, SubnodeLabel label)
    {
        supply.Add(amount);
        subnodes.Add(label);
        return subnodes.Count - 1;
    }

    private void AddArc(int from, int to, Offer offer, ArcLabel label)
    {
        arcs.Add(new Arc(from, to, offer.Lower, offer.Upper, offer.Cost));
        labels.Add(label);
    }

    private void AddNodes()
    {
        for (int row = 0; row < scenario.Nodes.Count; row++)
        {
            // An injection enters at T, from where it can reach the lines.
            Node node = scenario.Nodes[row];
            bool injects = node.Demand < 0;
            AddSubnode(injects ? 0 : -scaled.Demand(node), new SubnodeLabel(SubnodeKind.Demand, row));
            AddSubnode(injects ? -scaled.Demand(node) : 0, new SubnodeLabel(SubnodeKind.Transit, row));
            AddSubnode(0, new SubnodeLabel(SubnodeKind.Unused, row));
            AddArc(Transit(row), Demand(row), Free, new ArcLabel(ArcKind.Transit, row));
            AddArc(Unused(row), 0, Free, new ArcLabel(ArcKind.UnusedTotal, row));
            if (scaled.Shortfall(node) is { } shortfall)
            {
                AddArc(0, Demand(row), shortfall, new ArcLabel(ArcKind.Shortfall, row));
            }

            if (scaled.Rounding(node) is > 0 and long rounding)
            {
                AddArc(0, injects ? Transit(row) : Demand(row), new Offer(0, rounding, 0), new ArcLabel(ArcKind.Rounding, row));
            }
        }
    }

    private void AddGeneratorsAndRequirements()
    {
        for (int row = 0; row < scenario.Requirements.Count; row++)
        {
            AddSubnode(0, new SubnodeLabel(SubnodeKind.Requirement, row));
        }

        long[] offered = new long[scenario.Generators.Count];
        for (int row = 0; row < offered.Length; row++)
        {
            Generator generator = scenario.Generators[row];
            offered[row] = AddSource(row, scaled.Existing(generator), SubnodeKind.Generator, ArcKind.Generator);
            if (generator.Expansion is { } expansion)
            {
                offered[row] += AddSource(
                    row, scaled.Buildable(expansion, generator.Cost), SubnodeKind.GeneratorExpansion, ArcKind.GeneratorExpansion);
            }
        }

        // The arc carries the counted output less all that is offered, which is minus the unused capacity.
        RequirementTree tree = scaled.Valid.Requirements;
        long[] gathered = tree.Gather(generator => offered[generator]);
        for (int row = 0; row < gathered.Length; row++)
        {
            Offer counted = Free with { Lower = scaled.Required(row) - gathered[row] };
            AddArc(Gatherer(tree.Parent[row]), Gatherer(row), counted, new ArcLabel(ArcKind.Requirement, row));
        }
    }

    /// <summary>Adds an S or an E, and returns its supply.</summary>
    private long AddSource(int generator, Offer offer, SubnodeKind kind, ArcKind output)
    {
        offer = scaled.Clamped(offer);
        int node = scaled.Valid.GeneratorNode[generator];
        int requirement = scaled.Valid.Requirements.Innermost[generator];
        int source = AddSubnode(offer.Upper, new SubnodeLabel(kind, generator));
        var label = new ArcLabel(output, generator);
        AddArc(source, Demand(node), new Offer(Math.Min(offer.Lower, 0), Arc.Unlimited, offer.Cost), label);

        bool plain = offer.Lower == 0 && requirement == ValidScenario.None;
        Offer unused = plain ? Free : Free with { Upper = offer.Upper - offer.Lower };
        AddArc(
            source,
            requirement == ValidScenario.None ? Unused(node) : Gatherer(requirement),
            unused,
            new ArcLabel(ArcKind.Unused, generator));
        (sources[node] ??= []).Add((source, offer.Cost, label));
        return offer.Upper;
    }

    private void AddLines()
    {
        (int[] from, int[] to) = (scaled.Valid.LineFrom, scaled.Valid.LineTo);
        long ArcsFrom(int node) => 2 + (sources[node]?.Count ?? 0);
        long needed = scenario.Lines
            .Select((line, row) => (ArcsFrom(from[row]) + (line.Bidirectional ? ArcsFrom(to[row]) : 0)) * (line.Expansion is null ? 1 : 2))
            .Sum() + arcs.Count;
        if (needed > MostArcs)
        {
            throw new InputException($"the subnode form would have {needed:N0} arcs, and its limit is {MostArcs:N0}. Use --form compact.");
        }

        arcs.Capacity = labels.Capacity = (int)needed;
        for (int row = 0; row < from.Length; row++)
        {
            AddDirection(row, from[row], to[row], reverse: false);
            if (scenario.Lines[row].Bidirectional)
            {
                AddDirection(row, to[row], from[row], reverse: true);
            }
        }
    }

    private void AddDirection(int row, int from, int to, bool reverse)
    {
        Line line = scenario.Lines[row];
        AddPassage(scaled.Existing(line), SubnodeKind.Line, ArcKind.Line);
        if (line.Expansion is { } expansion)
        {
            AddPassage(scaled.Buildable(expansion, line.Cost), SubnodeKind.LineExpansion, ArcKind.LineExpansion);
        }

        void AddPassage(Offer offer, SubnodeKind kind, ArcKind carried)
        {
            int passage = AddSubnode(0, new SubnodeLabel(kind, row, reverse));
            foreach ((int source, long cost, ArcLabel label) in sources[from] ?? [])
            {
                AddArc(source, passage, Free with { Cost = cost }, label);
            }

            AddArc(Transit(from), passage, Free, new ArcLabel(ArcKind.Transit, from));
            AddArc(passage, Transit(to), offer, new ArcLabel(carried, row, reverse));
        }
    }
}
