using Cemnf.Checking;
using Cemnf.Checking.Plans;
using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Results;

/// <summary>Takes a method's answers until the checker proves one within the gap. With no gap, it must be exact.</summary>
internal sealed class Prover(ValidScenario valid, double? gap, SolveContext context)
{
    private readonly ForEach forEach = context.Workers.ForEach;
    private Timeline? timeline;

    /// <summary>Why the checker refused the latest answer.</summary>
    public string Failure { get; private set; } = "it found neither a plan nor a reason why there is none";

    /// <summary>The periods of the plan that was proved. Null if there is none, or it is a diagnosis.</summary>
    public (Timeline Timeline, Schedule Schedule)? Proved { get; private set; }

    /// <summary>Null if no answer held.</summary>
    public Plan? Prove(IEnumerable<Answer> answers)
    {
        (Plan Plan, Schedule? Schedule)? best = null;
        try
        {
            foreach (Answer answer in answers)
            {
                (Plan plan, Verdict verdict) = Check(answer);
                if (!verdict.Holds)
                {
                    Failure = verdict.Faults[0];
                }
                else if (plan.Gap <= gap || !plan.HasGap)
                {
                    return With(plan, answer.Schedule);
                }
                else if (!(best?.Plan.Gap < plan.Gap))
                {
                    best = (plan, answer.Schedule);
                }
            }
        }
        catch (OperationCanceledException) when (best is not null)
        {
            // The best plan so far is the result.
        }

        if (best is not var (stopped, schedule))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return null;
        }

        string ending = context.Cancellation.IsCancellationRequested ? "the solve was stopped" : "the bounds could be brought no closer";
        stopped.Status = SolveStatus.Stopped;
        stopped.Diagnosis = new Diagnosis { Summary = $"{ending}, with a gap of {Wording.Percentage(stopped.Gap)} left" };
        return With(stopped, schedule);
    }

    /// <summary>An answer's plan, with the bound that the checker proves.</summary>
    private (Plan Plan, Verdict Verdict) Check(Answer answer)
    {
        (Plan plan, Verdict verdict) = gap is null && answer.Schedule is { Built.Length: >= Workers.SliceLength } large
            ? PlanChecker.CheckWhileWritten(valid, large, () => Write(answer, Schedule.InTurn), forEach)
            : Examine(Write(answer, forEach), answer);
        if (verdict.HasBound)
        {
            answer.ProvedBound = verdict.LowerBound;
            plan.LowerBound = plan.TotalCost - verdict.LowerBound <= verdict.Rounding ? plan.TotalCost : Sum.Of([verdict.LowerBound]).Tidy;
            if (plan.HasGap)
            {
                plan.Gap = PlanChecker.Gap(plan.TotalCost, plan.LowerBound);
            }

            PlanChecker.CheckBound(plan, verdict);
        }

        return (plan, verdict);
    }

    private Plan Write(Answer answer, ForEach each) => PlanWriter.Write(timeline ??= new Timeline(valid), answer, each);

    private (Plan Plan, Verdict Verdict) Examine(Plan plan, Answer answer)
    {
        if (plan.Costs is not null && gap is not null)
        {
            plan.Gap = 0;
        }

        return (plan, PlanChecker.CheckAllButBound(valid, plan, answer.Schedule, forEach));
    }

    /// <summary>An exact plan is of one period, so its own figures are its schedule.</summary>
    private Plan With(Plan plan, Schedule? schedule)
    {
        Proved = plan.Costs is null ? null : (timeline!, schedule!);
        plan.Schedule = gap is null ? null : plan.Costs is null ? schedule?.PackWhole(forEach) : schedule?.Pack(forEach);
        return plan;
    }
}
