using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Repricing;

/// <summary>
/// Costs so far above the rest that a solver's arithmetic would lose the rest beside them.
/// <para>
/// Such a scenario is solved with its costs capped. If that plan pays no capped cost, it is optimal at the true costs, and the same
/// prices prove it: raising the cost of what is not used only makes that less attractive. The checker sees only the true costs.
/// </para>
/// </summary>
internal sealed class Penalties
{
    /// <summary>Costs are a tier apart where this many powers of ten between them have none.</summary>
    private const int EmptyDecades = 3;

    /// <summary>A flow's 64-bit prices keep about seven digits of a cost that is this many powers of ten below the highest.</summary>
    private const int DecadesOfFlow = 10;

    /// <summary>A cap must be above the true prices, which scarce hours can raise far above any one cost. So each tier has two.</summary>
    private static readonly int[] DecadesAboveTier = [2, 5];

    private readonly ValidScenario valid;

    /// <summary>The powers of ten to cap at, from the lowest.</summary>
    private readonly List<int> caps = [];
    private readonly int highest;

    /// <summary>The power of ten of a cheap plant. A tier below it holds only tie-breakers.</summary>
    private readonly int ordinary;

    public Penalties(ValidScenario valid)
    {
        this.valid = valid;
        Scenario scenario = valid.Source;
        int[] decades = [.. Costs(scenario).Where(cost => cost != 0).Select(Decade).ToHashSet().Order()];
        highest = decades.LastOrDefault();
        foreach ((int below, int above) in decades.Zip(decades.Skip(1)).Where(pair => pair.Second - pair.First > EmptyDecades))
        {
            caps.AddRange(DecadesAboveTier.Select(step => below + step).Where(cap => cap < above));
        }

        int[] plants = caps.Count == 0 ? []
            : [.. scenario.Generators.Select(each => Math.Abs(each.Cost) + (each.Expansion?.Cost ?? 0)).Where(cost => cost > 0)
                .Select(Decade).Order()];
        ordinary = plants.Length == 0 ? int.MinValue : plants[plants.Length / 4];
    }

    /// <summary>Every cost that a unit of something can have.</summary>
    public static IEnumerable<double> Costs(Scenario scenario) => scenario.Nodes.Select(node => node.ShortfallCost)
        .Concat(scenario.Generators.Concat<IPlant>(scenario.Converters).Select(plant => plant.Cost))
        .Concat(scenario.Lines.Select(line => line.Cost))
        .Concat(scenario.Stores.SelectMany(store => (double[])[store.Cost, store.ChargeCost, store.HoldingCost, store.SpillCost]))
        .Concat(scenario.AllSized.Select(element => element.Expansion?.Cost ?? 0));

    /// <summary>For a method that takes long to fail: the caps that are likely to be needed come before the true costs.</summary>
    public IEnumerable<Answer> Around(Func<ValidScenario, IEnumerable<Answer>> solve) =>
        Capped(caps.Where(cap => cap > ordinary), solve).Concat(solve(valid)).Concat(Capped(caps.Where(cap => cap <= ordinary), solve));

    /// <summary>
    /// For a method that has failed at the true costs. Where a penalty is paid, a capped answer has the right amounts, and the prices of
    /// the penalties alone prove them.
    /// </summary>
    public IEnumerable<Answer> LastResorts(Func<ValidScenario, IEnumerable<Answer>> solve)
    {
        foreach (int cap in caps)
        {
            foreach (Answer capped in Capped([cap], solve))
            {
                yield return capped;
                if (capped.Status == SolveStatus.Optimal
                    && solve(With(cost => cost > Math.Pow(10, cap) ? cost : 0)).FirstOrDefault() is { Status: SolveStatus.Optimal } alone)
                {
                    yield return Blend.Of(valid.Source, capped, alone, (_, price) => price);
                }
            }
        }
    }

    /// <summary>
    /// For one flow, given its answer at the true costs. Where a penalty sets a price, that answer has it. Everything else is better taken
    /// from a capped one, which can still tell the plants apart.
    /// </summary>
    public IEnumerable<Answer> Refine(Answer rough, Func<ValidScenario, Answer> solve)
    {
        bool isFine = caps.TrueForAll(cap => cap <= ordinary || highest - cap < DecadesOfFlow - DecadesAboveTier[0]);
        if (isFine)
        {
            yield return rough;
        }

        foreach (double cap in caps.OrderBy(cap => cap <= ordinary).Select(cap => Math.Pow(10, cap)))
        {
            Answer fine = solve(With(cost => Math.Min(cost, cap)));
            yield return Blend.Of(valid.Source, fine, rough, (own, other) => Math.Abs(own) < cap / 2 ? own : other);
            yield return fine;
        }

        if (!isFine)
        {
            yield return rough;
        }
    }

    private static int Decade(double cost) => (int)Math.Floor(Math.Log10(Math.Abs(cost)));

    /// <summary>A cap can make a scenario unbounded, but never infeasible.</summary>
    private IEnumerable<Answer> Capped(IEnumerable<int> tried, Func<ValidScenario, IEnumerable<Answer>> solve) =>
        tried.SelectMany(cap => solve(With(cost => Math.Min(cost, Math.Pow(10, cap)))).Take(1))
            .Where(answer => answer.Status != SolveStatus.Unbounded)
            .Select(answer => answer with { Proof = null });

    private ValidScenario With(Func<double, double> reprice)
    {
        Scenario copy = valid.Source.Clone();
        copy.Nodes.Where(node => node.HasShortfallCost).ToList().ForEach(node => node.ShortfallCost = reprice(node.ShortfallCost));
        copy.Generators.ToList().ForEach(generator => generator.Cost = reprice(generator.Cost));
        copy.Converters.ToList().ForEach(converter => converter.Cost = reprice(converter.Cost));
        copy.Lines.ToList().ForEach(line => line.Cost = reprice(line.Cost));
        foreach (Store store in copy.Stores)
        {
            store.Cost = reprice(store.Cost);
            store.ChargeCost = reprice(store.ChargeCost);
            store.HoldingCost = reprice(store.HoldingCost);
            store.SpillCost = reprice(store.SpillCost);
        }

        foreach (Expansion expansion in copy.Expansions)
        {
            expansion.Cost = reprice(expansion.Cost);
        }

        return valid with { Source = copy };
    }
}
