using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>Checks the diagnoses that a schedule proves.</summary>
internal static class DiagnosisCheck
{
    /// <summary>The findings' amounts must agree this closely with what the prices prove.</summary>
    private const double Agreement = 1e-4;

    /// <summary>A violation or a saving must stand this far above the rounding in the sums that give it.</summary>
    private const double Rounding = 1e-12;

    /// <summary>With every cost taken as 0, any plan costs 0. So if prices prove a bound above 0, there is no plan (Farkas).</summary>
    public static void Infeasible(IndexedScenario indexed, Diagnosis diagnosis, Schedule schedule, Verdict verdict, ForEach forEach)
    {
        double claimed = diagnosis.Findings.Sum(finding => finding.Amount * Weight(indexed.Source, finding, schedule));
        var found = new Examination(indexed, schedule, Terms.WithinGap with { PricesOnly = true, Stake = claimed }, verdict, forEach);
        double proved = -found.Ledger.SignedRegret;
        if (found.Impossible.Count > 0)
        {
            return;
        }

        if (!(proved > Rounding * found.Ledger.Priced))
        {
            verdict.Fault("the diagnosis proves nothing: at its prices, every row could be met");
        }
        else if (!(Math.Abs(claimed - proved) <= (Agreement * proved) + (Rounding * found.Ledger.Priced)))
        {
            verdict.Fault($"the findings' amounts come to {Number(claimed)}, and the prices prove {Number(proved)}");
        }
    }

    /// <summary>The schedule must be feasible. The ray must save money, and be feasible with nothing fixed to lean on.</summary>
    public static void Unbounded(IndexedScenario indexed, Diagnosis diagnosis, Schedule schedule, Verdict verdict, ForEach forEach)
    {
        _ = new Examination(indexed, schedule, Terms.WithinGap, verdict, forEach);
        if (StoredSchedule.OfDiagnosis(indexed.Source, diagnosis.Ray) is not { } ray)
        {
            verdict.Fault("the diagnosis's ray does not fit the scenario");
            return;
        }

        var found = new Examination(indexed with { Source = Homogeneous.Of(indexed.Source) }, ray, Terms.WithinGap, verdict, forEach);
        if (!(found.Cost < -Terms.WithinGap.Own * found.Ledger.Turnover))
        {
            verdict.Fault($"the diagnosis proves nothing: its ray costs {Number(found.Cost)}");
        }
    }

    /// <summary>Limits have units of their own, so what one is missed by counts at its price.</summary>
    private static double Weight(Scenario scenario, Finding finding, Schedule schedule)
    {
        if (finding.Kind != FindingKind.Limit)
        {
            return 1;
        }

        int row = finding.Limits is [var id, ..] && finding.Requirements.Count == 0
            ? scenario.Limits.Select(each => each.Id).ToList().IndexOf(id) is >= 0 and int at ? scenario.Requirements.Count + at : -1
            : scenario.Requirements.Select(each => each.Id).ToList().IndexOf(finding.Requirements.FirstOrDefault() ?? "");
        return row < 0 ? double.NaN : Math.Abs(schedule.LimitPrices[row]);
    }
}
