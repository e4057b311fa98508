using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>The refusal of a scenario whose numbers are too far apart to be solved within the tolerance.</summary>
internal static class Extremes
{
    /// <summary>Doubles and the solver's integers both have more digits than this, so a narrower range is no excuse.</summary>
    private const double NarrowestRange = 1e5;

    /// <summary>The refusal, or an internal error if the numbers do not explain the failure.</summary>
    public static Exception Refusal(Scenario scenario, string failure)
    {
        List<Value> quantities =
        [
            .. Values(scenario.Nodes, "nodes", "demand", node => (node.Id, node.Demand)),
            .. Values(scenario.Generators, "generators", "minOutput", generator => (generator.Id, generator.MinOutput)),
        ];

        // A capacity that nothing could fill does no harm, however large.
        double total = quantities.Sum(value => value.Size);
        quantities.AddRange(Values(scenario.Generators, "generators", "capacity", generator => (generator.Id, generator.Capacity))
            .Concat(Values(scenario.Lines, "lines", "capacity", line => (line.Id, line.Capacity)))
            .Where(value => value.Size <= total));
        List<Value> costs =
        [
            .. Values(scenario.Nodes, "nodes", "shortfallCost", node => (node.Id, node.ShortfallCost)),
            .. Values(scenario.Generators, "generators", "cost", generator => (generator.Id, generator.Cost)),
            .. Values(scenario.Generators, "generators", "expansion.cost", generator => (generator.Id, generator.Expansion?.Cost ?? 0)),
            .. Values(scenario.Lines, "lines", "cost", line => (line.Id, line.Cost)),
            .. Values(scenario.Lines, "lines", "expansion.cost", line => (line.Id, line.Expansion?.Cost ?? 0)),
        ];
        if (Range(quantities) * Range(costs) < NarrowestRange)
        {
            return new InvalidOperationException($"The solver's result was rejected: {failure}.");
        }

        return new InputException(
            "the numbers are too far apart to prove a plan within 1e-8: "
            + $"{Wording.Clauses(Span("quantities", quantities), Span("costs", costs))}. "
            + "Bring the extremes closer: set a negligible value to 0, or lower a huge penalty. "
            + $"What failed: {failure}.");
    }

    private static IEnumerable<Value> Values<T>(
        IEnumerable<T> elements, string table, string field, Func<T, (string Id, double Number)> read) =>
        elements.Select(read).Where(pair => pair.Number != 0).Select(pair => new Value(Math.Abs(pair.Number), table[..^1], pair.Id, field));

    private static double Range(List<Value> values) =>
        values.Count == 0 ? 1 : values.Max(value => value.Size) / values.Min(value => value.Size);

    private static string? Span(string what, List<Value> values) =>
        values.Count == 0 ? null : $"{what} run from {values.MinBy(value => value.Size)} to {values.MaxBy(value => value.Size)}";

    private readonly record struct Value(double Size, string Noun, string Id, string Field)
    {
        public override string ToString() => $"{Wording.Number(Size)} ({Field} of {Noun} {Wording.Quote(Id)})";
    }
}
