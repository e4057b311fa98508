using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>An element's part in a limit.</summary>
/// <param name="Element">Its position in <see cref="Scenario.Sized"/>.</param>
/// <param name="Factor">What its output, its emissions or what it builds is multiplied by.</param>
internal readonly record struct LimitTerm(int Element, double Factor);

/// <summary>Checks a scenario's limits, and finds what each counts.</summary>
internal sealed class LimitTerms(Scenario scenario, IdIndex nodes, IdIndex periods, MistakeList mistakes, List<string> warnings)
{
    private ILookup<string, int>? byId;

    private IEnumerable<int> All => Enumerable.Range(0, scenario.SizedCount);

    private ILookup<string, int> ById => byId ??= All.ToLookup(element => scenario.Sized(element).Id);

    public LimitTerm[] Of(int row)
    {
        Limit limit = scenario.Limits[row];
        long before = mistakes.Count;
        Check(limit, new RowCheck(mistakes, "limits", row, limit.Id));
        if (mistakes.Count > before)
        {
            return [];
        }

        (HashSet<string> commodities, HashSet<string> homes) = ([.. limit.Commodities], [.. limit.Nodes]);
        IEnumerable<LimitTerm> named = limit.Elements.Count == 0
            ? All.Select(element => new LimitTerm(element, 1))
            : limit.Elements.Index().DistinctBy(each => each.Item).SelectMany(
                each => ById[each.Item], (each, element) =>
                    new LimitTerm(element, limit.Factors.Count > 0 ? limit.Factors[each.Index] : 1));
        LimitTerm[] terms =
        [
            .. from term in named
            let sized = scenario.Sized(term.Element)
            where (commodities.Count == 0 || commodities.Contains(sized.Commodity)) && (homes.Count == 0 || homes.Contains(sized.Home))
            let factor = term.Factor * Share(limit, sized)
            where factor != 0
            select term with { Factor = factor },
        ];
        Warn(limit, countsAny: terms.Length > 0);
        return terms;
    }

    /// <summary>What a measure multiplies an element's amount by, or 0 if the element has no part in it.</summary>
    private static double Share(Limit limit, ISized sized) => limit.Measure switch
    {
        Measure.Level => sized is Store ? 1 : 0,
        _ when sized is Store && limit.Periods.Count > 0 => 0,
        Measure.Output or Measure.Emissions when sized is Line or Store { HasInitialLevel: false } => 0,
        Measure.Output => 1,
        Measure.Emissions => sized.Emissions == 0 ? 0 : 1,
        _ when sized.Expansion is null => 0,
        Measure.BuiltLength => sized.Length,
        Measure.BuildingCost => sized.Expansion.Cost,
        _ => 1,
    };

    private void Check(Limit limit, RowCheck check)
    {
        if (limit.Measure == Measure.Unspecified || !Enum.IsDefined(limit.Measure))
        {
            check.Fail("measure", "has no measure; expected emissions, output, built, built length, building cost or level.");
        }

        check.Finite("min", double.IsNegativeInfinity(limit.Min) ? 0 : limit.Min);
        check.Finite("max", double.IsPositiveInfinity(limit.Max) ? 0 : limit.Max);
        if (limit.Least > limit.Most)
        {
            check.Expected("min", limit.Min, $"at most its max, {Wording.Number(limit.Max)}");
        }

        if (limit.Periods.Count == 0
            ? limit.Measure == Measure.Level
            : limit.Measure is Measure.Built or Measure.BuiltLength or Measure.BuildingCost)
        {
            check.Fail("periods",
                limit.Periods.Count == 0 ? "is on levels, and names no period." : "is on what is built, which belongs to no period.");
        }

        limit.Periods.ToList().ForEach(period => check.Reference("periods", period, "period", periods));
        limit.Nodes.ToList().ForEach(node => check.Reference("nodes", node, "node", nodes));
        foreach (string id in limit.Elements.Where(id => !ById.Contains(id)))
        {
            string suggestion = mistakes.IsFull ? "" : Spelling.Suggestion(id, ById.Select(same => same.Key));
            check.Fail("elements", $"names an unknown element, {Wording.Quote(id)}.{suggestion}");
        }

        limit.Factors.ToList().ForEach(factor => check.Finite("factors", factor));
        if (limit.Factors.Count > 0
            && (limit.Factors.Count != limit.Elements.Count || limit.Elements.Distinct().Count() < limit.Elements.Count))
        {
            check.Fail("factors",
                $"has {Wording.Count(limit.Factors.Count, "factor")}; expected one for each of its elements, and each of those once.");
        }
    }

    private void Warn(Limit limit, bool countsAny)
    {
        string subject = $"limit {Wording.Quote(limit.Id)}";
        HashSet<string> known = limit.Commodities.Count == 0 ? [] : [.. All.Select(element => scenario.Sized(element).Commodity)];
        string? stray = limit.Commodities.FirstOrDefault(commodity => !known.Contains(commodity));
        string hint = stray is null ? "" : $" No element has the commodity {Wording.Quote(stray)}.{Spelling.Suggestion(stray, known)}";
        if (!countsAny)
        {
            warnings.Add($"{subject} counts nothing, and so sums to 0.{hint}");
        }
        else if (stray is not null)
        {
            warnings.Add($"{subject} may count less than was meant.{hint}");
        }

        if (limit is { HasMin: false, HasMax: false })
        {
            warnings.Add($"{subject} has neither a min nor a max, so it is only reported.");
        }
    }
}
