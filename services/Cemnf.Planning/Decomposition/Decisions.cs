using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>
/// What the periods share, and so what the master decides: the capacity to build at each generator that has an expansion, and then
/// at each such line. Anything else that ties periods together would be a further decision that bounds their arcs.
/// </summary>
internal sealed class Decisions
{
    public const int None = -1;

    /// <summary>Stands for no limit. Unlike infinity, it can be multiplied by an availability of 0.</summary>
    private const double Endless = 1e100;

    private readonly List<Expansion> expansions = [];

    public Decisions(Scenario scenario)
    {
        int Add(Expansion? expansion)
        {
            if (expansion is not null)
            {
                expansions.Add(expansion);
            }

            return expansion is null ? None : expansions.Count - 1;
        }

        OfGenerator = [.. scenario.Generators.Select(generator => Add(generator.Expansion))];
        OfLine = [.. scenario.Lines.Select(line => Add(line.Expansion))];
        Costs = [.. expansions.Select(expansion => expansion.Cost)];
        Limits = [.. expansions.Select(expansion => Math.Min(expansion.HasLimit ? expansion.Limit : Endless, Endless))];
    }

    /// <summary>By generator: its decision, or <see cref="None"/>.</summary>
    public int[] OfGenerator { get; }

    /// <summary>By line: its decision, or <see cref="None"/>.</summary>
    public int[] OfLine { get; }

    public double[] Costs { get; }

    public double[] Limits { get; }

    public int Count => Costs.Length;

    public static double At(double[] built, int decision) => decision == None ? 0 : built[decision];

    public double CostOf(double[] built) => Sum.Of(Costs.Zip(built, (cost, amount) => cost * amount)).Value;

    /// <summary>The decisions among what is built at each generator and line.</summary>
    public double[] Of(double[] byElement) =>
        [.. OfGenerator.Concat(OfLine).Zip(byElement).Where(each => each.First != None).Select(each => each.Second)];

    /// <summary>What is built at each generator and line.</summary>
    public double[] ByElement(double[] built) => [.. OfGenerator.Concat(OfLine).Select(decision => At(built, decision))];

    /// <summary>
    /// A finite bound on each: its limit, or else twice what any period could use. A bound that could bind would take a part of
    /// the rent, and so distort the prices.
    /// </summary>
    public double[] Most(Timeline timeline)
    {
        double[] consumption = [.. Enumerable.Range(0, timeline.Count).Select(period => 2 * timeline.Consumption(period))];
        double[] most = new double[Count];
        void Set(int decision, double useful) => most[decision] = Math.Clamp(useful, 0, Limits[decision]);

        foreach ((int row, int decision) in OfGenerator.Index().Where(each => each.Item != None))
        {
            double useful = 0;
            for (int period = 0; period < consumption.Length; period++)
            {
                useful = timeline.Availability(period, row) is > 0 and double share
                    ? Math.Max(useful, consumption[period] / share)
                    : useful;
            }

            Set(decision, Math.Min(useful, Endless) - timeline.Source.Generators[row].Capacity);
        }

        double peak = consumption.Max();
        foreach ((int row, int decision) in OfLine.Index().Where(each => each.Item != None))
        {
            Set(decision, peak - timeline.Source.Lines[row].Capacity);
        }

        return most;
    }
}
