using Cemnf.Planning.Reporting;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Sweeping;

/// <summary>What a <see cref="Lever"/> does to a scenario, and what a sweep keeps of each plan.</summary>
internal static class Levers
{
    public const int MostValues = 25;

    private const int MostBuilt = 200;

    /// <summary>Whether its values multiply what the scenario has, and do not replace it.</summary>
    public static bool IsFactor(this Lever lever) => lever.Kind is not (LeverKind.Limit or LeverKind.LineCapacity);

    public static string Name(this Lever lever) => lever.Kind switch
    {
        LeverKind.Demand => "demand",
        LeverKind.RunningCost => $"running cost of {lever.Target}",
        LeverKind.BuildingCost => $"building cost of {lever.Target}",
        LeverKind.AllCosts => $"all costs of {lever.Target}",
        LeverKind.Limit => $"limit {lever.Target}",
        LeverKind.LineCapacity => $"capacity of line {lever.Target}",
        _ => lever.Target,
    };

    /// <summary>"× 1.2" or "= 500".</summary>
    public static string Setting(this Lever lever, double value) => $"{(lever.IsFactor() ? '×' : '=')} {Wording.Number(value)}";

    /// <summary>All that would change something.</summary>
    public static IEnumerable<Lever> Of(Scenario scenario)
    {
        IEnumerable<Lever> Costs(LeverKind kind, Func<ISized, bool> has) => scenario.AllSized.Where(has)
            .Select(element => element.Commodity).Where(name => name.Length > 0).Distinct().Order()
            .Select(name => new Lever { Kind = kind, Target = name });
        static bool Runs(ISized element) => element is IPlant { Cost: not 0 } or Line { Cost: not 0 } or Store { Cost: not 0 };
        return
        [
            new Lever { Kind = LeverKind.Demand },
            .. scenario.Limits.Select(limit => new Lever { Kind = LeverKind.Limit, Target = limit.Id }),
            .. Costs(LeverKind.BuildingCost, element => element.Expansion is not null),
            .. Costs(LeverKind.RunningCost, Runs),
            .. Costs(LeverKind.AllCosts, element => element.Expansion is not null || Runs(element)),
            .. scenario.Lines.Select(line => new Lever { Kind = LeverKind.LineCapacity, Target = line.Id }),
        ];
    }

    /// <summary>The value that would leave the scenario as it is.</summary>
    public static double Present(this Lever lever, Scenario scenario) => lever.Kind switch
    {
        LeverKind.Limit when scenario.Limits.First(limit => limit.Id == lever.Target) is var limit => limit.HasMax ? limit.Max : limit.Min,
        LeverKind.LineCapacity => scenario.Lines.First(line => line.Id == lever.Target).Capacity,
        _ => 1,
    };

    /// <summary>A changed copy, whose name says so.</summary>
    /// <exception cref="InputException">The scenario has nothing that the lever would change.</exception>
    public static Scenario Apply(this Lever lever, Scenario scenario, double value)
    {
        if (!Of(scenario).Contains(lever))
        {
            throw new InputException([new Mistake("the scenario has no such limit, line, or commodity with such a cost.", Field: "lever")]);
        }

        Scenario copy = scenario.Clone();
        copy.DisplayName = $"{scenario.DisplayName}{(scenario.DisplayName is "" ? "" : ", ")}{lever.Name()} {lever.Setting(value)}";
        switch (lever.Kind)
        {
            case LeverKind.Demand:
                Adjustments.Apply(copy, value, shortfallCost: null);
                break;
            case LeverKind.Limit:
                Move(copy.Limits.First(limit => limit.Id == lever.Target), value);
                break;
            case LeverKind.LineCapacity:
                copy.Lines.First(line => line.Id == lever.Target).Capacity = value;
                break;
            default:
                foreach (ISized element in copy.AllSized.Where(element => element.Commodity == lever.Target))
                {
                    Scale(element, lever.Kind == LeverKind.BuildingCost ? 1 : value, lever.Kind == LeverKind.RunningCost ? 1 : value);
                }

                break;
        }

        return copy;
    }

    /// <summary>Null if the plan is none.</summary>
    public static SweepFigures? Figures(this Lever lever, Scenario scenario, Plan plan)
    {
        if (plan.Costs is null)
        {
            return null;
        }

        IEnumerable<Built> built = Addition.Of(scenario, plan).GroupBy(each => (each.Element.Noun, each.Element.Commodity))
            .Select(alike => new Built
            {
                Element = alike.Key.Noun,
                Commodity = Wording.Name(alike.Key.Commodity),
                Amount = alike.Sum(each => each.Built),
                Cost = alike.Sum(each => each.Cost),
            });
        var figures = new SweepFigures
        {
            TotalCost = plan.TotalCost,
            BuildingCost = plan.Costs.OfBuilding.Sum(),
            Emissions = plan.Emissions,
            Shortfall = plan.Shortfalls(scenario).Sum(),
            Built = { built.Take(MostBuilt) },
        };
        if (lever.Kind == LeverKind.Limit)
        {
            figures.LimitPrice = plan.Limits.First(limit => limit.Id == lever.Target).Price;
        }

        return figures;
    }

    private static void Move(Limit limit, double bound)
    {
        (bool movesMin, bool movesMax) = (limit.HasMin && (!limit.HasMax || limit.Min == limit.Max), limit.HasMax || !limit.HasMin);
        if (movesMin)
        {
            limit.Min = bound;
        }

        if (movesMax)
        {
            limit.Max = bound;
        }
    }

    private static void Scale(ISized element, double running, double building)
    {
        element.Expansion?.Cost *= building;
        (element as Generator)?.Cost *= running;
        (element as Converter)?.Cost *= running;
        (element as Line)?.Cost *= running;
        (element as Store)?.Cost *= running;
        (element as Store)?.ChargeCost *= running;
    }
}
