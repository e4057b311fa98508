using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>
/// A schedule held to all of a scenario's rows: each period's, and then the limits and what is built. It says what that costs.
/// </summary>
internal sealed class Examination
{
    private readonly Scenario scenario;
    private readonly Readings readings;
    private readonly Schedule schedule;
    private readonly Terms terms;

    /// <exception cref="InvalidDataException">A stored chunk is damaged.</exception>
    public Examination(IndexedScenario indexed, Schedule schedule, Terms terms, Verdict verdict, ForEach forEach)
    {
        this.schedule = schedule;
        this.terms = terms;
        scenario = indexed.Source;
        readings = new Readings(indexed);
        Limits = new LimitRules(indexed, schedule.LimitPrices);
        Ledger = Audit.Run(readings, schedule, Limits, terms, verdict, forEach);
        Rows = [.. Limits.Rows(Ledger, schedule.Built)];
        Verdict faults = terms.PricesOnly ? new Verdict() : verdict;
        Rows.ForEach(row => Hold(row, faults));
        PayForBuilding(faults);
        Cost = Sum.Of(Array.ConvertAll<Sum, double>([.. Ledger.Costs, .. Building], part => part.Value)).Value;
        PriceBuilding();
    }

    public Ledger Ledger { get; }

    public LimitRules Limits { get; }

    public List<LimitRow> Rows { get; }

    /// <summary>What building costs: for generators, lines, converters and stores.</summary>
    public Sum[] Building { get; } = new Sum[4];

    public double Cost { get; }

    public double Weight => readings.Weights.Sum();

    /// <summary>The elements whose own bounds leave no size that they could have.</summary>
    public List<int> Impossible { get; } = [];

    /// <summary>No plan costs less. Where no cost can be negative, prices of 0 prove 0.</summary>
    public double LowerBound => Ledger.Floor == 0 && Cost - Ledger.Regret < 0 ? 0 : Cost - Ledger.Regret;

    private void Hold(LimitRow row, Verdict verdict)
    {
        double missed = Math.Max(row.Least - row.Value, row.Value - row.Most);
        if (!(missed <= (terms.Own * row.Size) + (row.Unit * (row.IsUnweighted ? Ledger.RateDust : Ledger.CountedDust))))
        {
            verdict.Fault(
                $"{row.Subject} has {row.Field} {Number(row.Value)}, outside its bounds of {Number(row.Least)} to {Number(row.Most)}");
        }

        Ledger.AddRegret(row.Regret);
        Ledger.Priced += Math.Abs(row.Price) * row.Size;
    }

    private void PayForBuilding(Verdict verdict)
    {
        for (int element = 0; element < schedule.Built.Length; element++)
        {
            if (schedule.Built[element] is not 0 and double built)
            {
                ISized sized = scenario.Sized(element);
                double most = sized.Expansion?.Most ?? 0;
                if (!(built > 0 && built <= most * (1 + Terms.Exact.Own) && double.IsFinite(built)))
                {
                    verdict.Fault($"{sized.Noun} {Quote(sized.Id)} has built {Number(built)}, outside its bounds of 0 to {Number(most)}");
                }

                double money = built * BuildingCost(sized);
                Building[sized switch { Generator => 0, Line => 1, Converter => 2, _ => 3 }].Add(money);
                Ledger.Turnover += Math.Abs(money);
            }
        }
    }

    /// <summary>It pays to build all that can be built where the rent is above the cost, and otherwise as little as will do.</summary>
    private void PriceBuilding()
    {
        for (int element = 0; element < schedule.Built.Length; element++)
        {
            // Most elements of a large network earn nothing and are not built, and so have no regret.
            if (Ledger.Rents[element] + Limits.BuildingPrices[element] <= 0 && schedule.Built[element] == 0
                && Ledger.LeastSizes[element] == 0 && Ledger.Shut.Count == 0)
            {
                continue;
            }

            ISized sized = scenario.Sized(element);
            double least = Math.Max(Ledger.LeastSizes[element] - sized.Capacity, 0);
            double most = Ledger.Shut.Count > 0 && Ledger.Shut.Contains(element) ? -sized.Capacity : sized.Expansion?.Most ?? 0;
            if (double.IsInfinity(Ledger.LeastSizes[element]) || least > most + (Terms.Exact.Own * Ledger.LeastSizes[element]))
            {
                Impossible.Add(element);
                continue;
            }

            double margin = Ledger.Rents[element] + Limits.BuildingPrices[element] - BuildingCost(sized);
            if (sized.Expansion is not null && margin != 0)
            {
                double best = margin > 0 ? Math.Min(most, Worthwhile(element, margin)) : least;
                Ledger.AddRegret(margin * (best - schedule.Built[element]));
            }
        }
    }

    /// <summary>No optimal plan builds more than could be used, or spends more on it than this plan's cost leaves room for.</summary>
    private double Worthwhile(int element, double margin)
    {
        ISized sized = scenario.Sized(element);
        double cost = BuildingCost(sized);
        double affordable = cost > 0 ? (Cost - Ledger.Floor) / cost : double.PositiveInfinity;
        double useful = readings.IsFlow ? Math.Max(Ledger.Ample[element], Ledger.LeastSizes[element]) - sized.Capacity
            : margin <= Ledger.Specks ? Math.Max(Ledger.Ample[element], 2 * schedule.Built[element])
            : double.PositiveInfinity;
        return Math.Max(Math.Min(useful, affordable), schedule.Built[element]);
    }

    private double BuildingCost(ISized sized) => terms.PricesOnly ? 0 : sized.Expansion?.Cost ?? 0;
}
