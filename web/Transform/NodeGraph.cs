using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Web.Transform;

/// <summary>The subnodes and arcs of one node, with the flows that a plan puts on them.</summary>
internal sealed class NodeGraph
{
    private readonly Scenario moment;
    private readonly PeriodResult figures;
    private readonly int node;

    /// <param name="moment">A scenario of one moment.</param>
    /// <param name="figures">How the plan runs in it.</param>
    /// <param name="node">The position of the chosen node.</param>
    public NodeGraph(Scenario moment, PeriodResult figures, int node)
    {
        (this.moment, this.figures, this.node) = (moment, figures, node);
        Excerpt = new Scenario
        {
            Generators = { moment.Generators.Where(generator => generator.Node == Id) },
            Lines = { moment.Lines.Where(line => (line.From == Id) != (line.To == Id)) },
        };
        IEnumerable<string> neighbours = Excerpt.Lines.Select(line => line.From == Id ? line.To : line.From).Distinct();
        Excerpt.Nodes.AddRange([moment.Nodes[node], .. neighbours.Select(id => new Node { Id = id })]);

        // Supplies are cut to what the whole network can consume, so one neighbour stands in for all the rest.
        Excerpt.Nodes[^1].Demand += Excerpt.Nodes.Count == 1
            ? 0
            : moment.Nodes.Where(each => each.Id != Id).Sum(each => Math.Max(each.Demand, 0));
    }

    /// <summary>The node with its generators, lines and neighbours: all that its part of the transform depends on.</summary>
    public Scenario Excerpt { get; }

    private string Id => moment.Nodes[node].Id;

    /// <summary>
    /// One period of a plan as a scenario. With several, what was built counts as existing, as it does when they are solved.
    /// </summary>
    public static Scenario Moment(Scenario scenario, Plan plan, int period)
    {
        if (period < 0 || period >= Math.Max(scenario.Periods.Count, 1))
        {
            throw new InputException("there is no such period.");
        }

        if (Planning.Validation.Flows.Obstacles(scenario).ToList() is [_, ..] obstacles)
        {
            throw new InputException($"this scenario is no flow network, because of {Wording.Clauses(obstacles)}.");
        }

        if (!Planning.Validation.Flows.IsOneMoment(scenario))
        {
            scenario = new Scenario
            {
                Nodes = { scenario.Nodes },
                Periods = { scenario.Periods },
                Profiles = { scenario.Profiles },
                Lines = { scenario.Lines.Zip(plan.Lines, (line, made) => new Line(line) { Capacity = line.Capacity
                    + made.Built, Expansion = null }) },
                Generators =
                {
                    scenario.Generators.Zip(
                        plan.Generators, (each, made) => new Generator(each) { Capacity = each.Capacity + made.Built, Expansion = null }),
                },
            };
        }

        using var workers = new Workers(1);
        return new Timeline(Planning.Validation.Flows.WithoutShares(ScenarioValidator.Validate(scenario, Limits.None, workers)))
            .Moment(period).Source;
    }

    /// <summary>
    /// The arcs of the excerpt's network that belong to the node. A plan says what each generator and line carries, but not which feeds
    /// which. Every way to match them costs the same, so each arc takes what it can, in order.
    /// </summary>
    public List<(FlowArc Arc, double Flow)> Flows(FlowNetwork network)
    {
        Dictionary<string, (double Used, double Existing)> generators = moment.Generators.Zip(figures.Outputs)
            .Where(each => each.First.Node == Id).ToDictionary(each => each.First.Id, each => (each.Second, each.First.Capacity));
        Dictionary<string, (double Used, double Existing)> lines = moment.Lines.Zip(figures.Flows)
            .Where(each => each.First.From == Id || each.First.To == Id).ToDictionary(each =>
                each.First.Id, each => (each.Second, each.First.Capacity));
        static double Part(double used, double existing, bool built) => built ? Math.Max(used - existing, 0) : Math.Min(used, existing);

        // What each subnode has still to send to the node's demand and outgoing lines, and what each of those has still to get.
        (double[] sends, double[] takes) = (new double[network.Nodes.Count], new double[network.Nodes.Count]);
        var flows = new Dictionary<FlowArc, double>(ReferenceEqualityComparer.Instance);
        foreach (FlowArc arc in network.Arcs.Where(arc => arc.Kind is ArcKind.Line or ArcKind.LineExpansion))
        {
            (double used, double existing) = lines[arc.Element];
            flows[arc] = takes[arc.From] = Part(Math.Max(arc.Reverse ? -used : used, 0), existing, arc.Kind == ArcKind.LineExpansion);
            sends[arc.To] += flows[arc];
        }

        foreach ((int row, FlowNode subnode) in network.Nodes.Index())
        {
            double demand = subnode.Element == Id ? moment.Nodes[node].Demand : 0;
            takes[row] += subnode.Kind == SubnodeKind.Demand && demand > 0 ? demand - figures.Shortfalls[node] : 0;
            sends[row] += subnode.Kind switch
            {
                SubnodeKind.Transit => Math.Max(-demand, 0),
                SubnodeKind.Generator or SubnodeKind.GeneratorExpansion =>
                    Part(
                        generators[subnode.Element].Used,
                        generators[subnode.Element].Existing,
                        subnode.Kind == SubnodeKind.GeneratorExpansion),
                _ => 0,
            };
        }

        double[] unused = [.. network.Nodes.Zip(sends, (subnode, sent) => Math.Max((subnode.Supply / network.QuantityScale) - sent, 0))];
        foreach (FlowArc arc in
            network.Arcs.Where(IsOwn).Where(arc => !flows.ContainsKey(arc)).OrderBy(arc => sends[arc.From] >= 0).ToList())
        {
            flows[arc] = arc.Kind switch
            {
                ArcKind.Unused => unused[arc.From],
                ArcKind.UnusedTotal => network.Arcs.Where(each => each.To == arc.From).Sum(each => unused[each.From]),
                ArcKind.Shortfall => figures.Shortfalls[node],
                _ => Match(arc),
            };
        }

        return [.. network.Arcs.Where(flows.ContainsKey).Select(arc => (arc, flows[arc]))];

        bool IsOwn(FlowArc arc) => arc.Kind != ArcKind.Rounding
            && (arc.Element == Id || arc.Kind is ArcKind.Generator or ArcKind.GeneratorExpansion or ArcKind.Unused);

        // A pump draws on the demand subnode, and so is matched first.
        double Match(FlowArc arc)
        {
            double amount = sends[arc.From] < 0 && network.Nodes[arc.To].Kind != SubnodeKind.Demand
                ? 0
                : Math.Min(sends[arc.From], takes[arc.To]);
            (sends[arc.From], takes[arc.To]) = (sends[arc.From] - amount, takes[arc.To] - amount);
            return amount;
        }
    }
}
