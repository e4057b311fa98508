using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>The bounds and cost of one arc, in whole numbers.</summary>
internal readonly record struct Offer(long Lower, long Upper, long Cost);

/// <summary>
/// A scenario's numbers as whole numbers. Where they cannot be exact, every bound is rounded outwards and a demand becomes
/// a narrow range, so rounding never turns a feasible scenario infeasible.
/// </summary>
internal sealed class ScaledScenario
{
    /// <summary>More than any generator can usefully add to its minimum output.</summary>
    private readonly long mostOutput;

    public ScaledScenario(ValidScenario scenario, Form form, Workers workers)
    {
        Valid = scenario;
        double totalDemand = Source.Requirements.Count == 0 ? 0 : Sum.Of(Source.Nodes.Select(node => node.Demand)).Value;
        DemandInScope = Array.ConvertAll(
            scenario.RequirementNode, node => node == ValidScenario.None ? totalDemand : Source.Nodes[node].Demand);
        (Quantity, Price) = ScaleChoice.For(scenario, DemandInScope, form, workers);

        // One more than all that can be used, so that a generator cut to this is never full and its price stays true.
        mostOutput = 1;
        foreach (Node node in Source.Nodes)
        {
            mostOutput += Math.Max(Demand(node), 0);
        }

        foreach (Generator generator in Source.Generators)
        {
            mostOutput -= Math.Min(Quantity.Down(generator.MinOutput), 0);
        }
    }

    public ValidScenario Valid { get; }

    public Scenario Source => Valid.Source;

    public Scale Quantity { get; }

    public Scale Price { get; }

    /// <summary>By requirement, in the user's units.</summary>
    public double[] DemandInScope { get; }

    /// <summary>The top of a demand's range.</summary>
    public long Demand(Node node) => Quantity.Up(node.Demand);

    /// <summary>
    /// The width of a demand's range, which the hub supplies for nothing. A demand of less than one unit is given no range,
    /// because it would vanish and could hide an infeasibility.
    /// </summary>
    public long Rounding(Node node) =>
        Quantity.IsExact || (node.Demand > 0 && Demand(node) == 1) ? 0 : Demand(node) - Quantity.Down(node.Demand);

    public Offer? Shortfall(Node node) =>
        node.HasShortfallCost && node.Demand > 0 ? new Offer(0, Demand(node) - Rounding(node), Price.Cost(node.ShortfallCost)) : null;

    public long Required(int requirement) => Quantity.Down(Source.Requirements[requirement].MinShare * DemandInScope[requirement]);

    public Offer Existing(Generator generator) =>
        new(Quantity.Down(generator.MinOutput), Quantity.Up(generator.Capacity), Price.Cost(generator.Cost));

    public Offer Existing(Line line) => new(0, Quantity.Up(line.Capacity), Price.Cost(line.Cost));

    /// <summary>Built capacity pays the running cost too, so existing capacity fills first.</summary>
    public Offer Buildable(Expansion expansion, double runningCost) =>
        new(0, expansion.HasLimit ? Quantity.Up(expansion.Limit) : Arc.Unlimited, Price.Cost(runningCost) + Price.Cost(expansion.Cost));

    /// <summary>A generator's offer, cut to what the whole network could use.</summary>
    public Offer Clamped(Offer offer) => offer with { Upper = Math.Min(offer.Upper, Math.Max(offer.Lower, 0) + mostOutput) };
}
