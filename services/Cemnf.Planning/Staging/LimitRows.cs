using Cemnf.Barrier;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Staging;

/// <summary>Gives a staged LP its limits, and tells each element's entries in them.</summary>
internal sealed class LimitRows
{
    private readonly ILookup<int, (int Row, Measure Measure, Series Factor)> byElement;

    public LimitRows(StagedScenario staged, Profiles profiles, bool withLimits)
    {
        (ValidScenario valid, Scenario scenario) = (staged.Timeline.Valid, staged.Timeline.Source);
        List<(int Element, int Row, Measure Measure, Series Factor)> terms = [];
        double[] demands = withLimits && scenario.Requirements.Count > 0 ? Demands(staged.Timeline, profiles) : [];
        foreach ((int row, Requirement requirement) in scenario.Requirements.Index().Where(_ => withLimits))
        {
            double demand = valid.RequirementNode[row] is not ValidScenario.None and int node ? demands[node] : Sum.Of(demands).Value;
            staged.Lp.Limits.Add(new Interval(requirement.MinShare * demand, double.PositiveInfinity));
            terms.AddRange(valid.Requirements.Counted[row].Select(generator => (generator, row, Measure.Output, (Series)1)));
        }

        foreach ((int at, Limit limit) in scenario.Limits.Index().Where(_ => withLimits))
        {
            double constant = valid.LimitTerms[at].Sum(term => term.Factor * AtStart(limit.Measure, scenario.Sized(term.Element)));
            staged.Lp.Limits.Add(new Interval(limit.Least - constant, limit.Most - constant));
            HashSet<int> periods = valid.LimitPeriods[at];
            Series when = periods.Count == 0
                ? 1
                : Series.Of([.. Enumerable.Range(0, staged.Lp.Periods).Select(each => periods.Contains(each) ? 1.0 : 0)]);
            bool binds = double.IsFinite(limit.Least) || double.IsFinite(limit.Most);
            terms.AddRange(valid.LimitTerms[at].Where(_ => binds)
                .Select(term => (term.Element, scenario.Requirements.Count + at, limit.Measure, term.Factor * when)));
        }

        byElement = terms.ToLookup(term => term.Element, term => (term.Row, term.Measure, term.Factor));
    }

    /// <summary>The entries of a column of which a unit counts as <paramref name="output"/>.</summary>
    public Entry[] OfRunning(int element, Series output, Series emissions) =>
    [
        .. byElement[element].Where(term => term.Measure is Measure.Output or Measure.Emissions)
            .Select(term => new Entry(term.Row, term.Factor * (term.Measure == Measure.Output ? output : output * emissions)))
            .Where(entry => !entry.Value.IsZero),
    ];

    public Entry[] OfLevel(int element) =>
        [.. byElement[element].Where(term => term.Measure == Measure.Level).Select(term => new Entry(term.Row, term.Factor))];

    public Entry[] OfBuilding(int element) =>
        [.. byElement[element].Where(term => term.Measure is not (Measure.Output or Measure.Emissions or Measure.Level))
            .Select(term => new Entry(term.Row, term.Factor))];

    /// <summary>What a store's initial level adds to a sum.</summary>
    private static double AtStart(Measure measure, ISized sized) => sized is not Store store ? 0
        : measure switch { Measure.Output => store.InitialLevel, Measure.Emissions => store.InitialLevel * store.Emissions, _ => 0 };

    private static double[] Demands(Timeline timeline, Profiles profiles)
    {
        Dictionary<string, double> sums = timeline.Source.Nodes.Select(node => node.DemandProfile).Distinct()
            .ToDictionary(id => id, id => Sum.Of(timeline.LimitWeights.Select((weight, period) => weight * profiles[id][period])).Value);
        return [.. timeline.Source.Nodes.Select(node => node.Demand * sums[node.DemandProfile])];
    }
}
