using Cemnf.Planning.Results;
using Cemnf.Planning.Staging;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>Tells which elements cannot keep to their own bounds, levels, ramps or loops, whatever the rest does.</summary>
internal static class Conflicts
{
    /// <summary>The checker sees from the scenario alone that these have no size, so it needs no prices.</summary>
    public static Answer OfSizes(StagedScenario staged)
    {
        Scenario scenario = staged.Timeline.Source;
        IEnumerable<Finding> findings = staged.Impossible.Select(element =>
        {
            ISized sized = scenario.Sized(element);
            string bounds = sized is Store
                ? "its minLevel is above its maxLevel"
                : "the least that it must run is above the most that it can";
            string message = $"{sized.Noun} {Wording.Name(sized.Id)} cannot run at any size that it could have\n  in some period, {bounds}";
            return Restraints.Name(scenario, new Finding { Kind = FindingKind.Conflict, Message = message }, [element]);
        });
        return new Answer
        {
            Status = SolveStatus.Infeasible,
            Diagnosis = Diagnoses.Of(findings),
            Schedule = ScheduleReader.Empty(scenario)
        };
    }

    public static IEnumerable<Finding> Of(Violation violation)
    {
        Scenario scenario = violation.Staged.Timeline.Source;
        foreach (Miss miss in violation.Misses)
        {
            (RowKind kind, int owner) = violation.Staged.Rows[miss.Row];
            int[] elements = kind == RowKind.Loop
                ? [.. violation.Staged.Loops[owner].Select(step => scenario.Generators.Count + step.Line)]
                : [owner];
            string names = Wording.List(scenario.Sized(elements[0]).Noun, [.. elements.Select(element => scenario.Sized(element).Id)]);
            var finding = new Finding { Kind = FindingKind.Conflict, Amount = miss.Total, Periods = { violation.Periods([miss]) } };
            (string amount, string when) = (Wording.Amount(miss.Total), Violation.When(finding.Periods));
            finding.Message = kind switch
            {
                RowKind.Loop =>
                    $"the loop of {names} cannot obey the voltage law{when}\n  its phase shifts need {amount} more flow than it can carry",
                RowKind.Ramp => $"{names} must ramp by {amount} more than it can{when}\n  its own bounds move faster than its ramps allow",
                _ when miss.Sign < 0 => $"{names} runs dry{when}\n  it lacks {amount} to keep its least level, however much it charges",
                _ => $"{names} overflows{when}\n  it has {amount} more than it can hold, however much it discharges",
            };
            yield return Restraints.Name(scenario, finding, elements);
        }
    }
}
