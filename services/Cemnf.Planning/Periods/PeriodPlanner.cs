using Cemnf.Flow;
using Cemnf.Planning.Checking;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Periods;

/// <summary>Solves a scenario of several periods: decompose, then run the best plan through every period under the checker's eye.</summary>
internal static class PeriodPlanner
{
    /// <summary>Below this, rounding in the master decides the bounds.</summary>
    private const double SmallestGap = 1e-9;

    /// <summary>The periods are checked in this many parts side by side, whatever the number of threads.</summary>
    private const int Parts = 16;

    /// <exception cref="InputException">The scenario has requirements.</exception>
    /// <exception cref="OperationCanceledException">It was stopped before it had any plan.</exception>
    public static Plan Solve(ValidScenario valid, SolveSettings settings, SolveContext context)
    {
        RefuseRequirements(valid);
        var network = new PeriodNetwork(new Timeline(valid));
        using var decomposition = new Decomposition(network, settings, context);
        if (!decomposition.Start())
        {
            var infeasible = new Plan { Status = SolveStatus.Infeasible, Diagnosis = PeriodExplainer.Explain(network, context) };
            Verdict proof = Verify(valid, infeasible, context.Workers);
            return proof.Holds ? infeasible : throw Extremes.Refusal(valid.Source, proof.Faults[0]);
        }

        var check = new PeriodCheck(network.Timeline);
        double Allowed(double cost) => Math.Max(settings.Gap, SmallestGap) * Math.Abs(cost);
        while (true)
        {
            // The checker's sums differ from these in the last digits, so the decomposition aims just inside the gap.
            bool finished = Finishes(() => decomposition.Close(cost => (0.999 * Allowed(cost)) + (check.Dust / 1000)));
            Plan plan = Checked(network, Outline(network, decomposition.Best.Built, decomposition.Proof()), check, context, settings);
            if (plan.TotalCost - plan.LowerBound <= Allowed(plan.TotalCost) + check.Dust)
            {
                return plan;
            }

            if (!finished || !decomposition.Reopen(plan.LowerBound))
            {
                string ending = finished ? "the bounds could be brought no closer" : "the solve was stopped";
                plan.Status = SolveStatus.Stopped;
                plan.Diagnosis = new Diagnosis { Summary = $"{ending}, with a gap of {Wording.Percentage(plan.Gap)} left" };
                return plan;
            }
        }
    }

    public static Verdict Verify(ValidScenario valid, Plan plan, Workers workers)
    {
        RefuseRequirements(valid);
        (var timeline, var verdict) = (new Timeline(valid), new Verdict());
        var check = new PeriodCheck(timeline);
        if (plan is { Status: SolveStatus.Infeasible, Diagnosis.Findings.Count: > 0 })
        {
            check.JudgeFindings(plan.Diagnosis.Findings, verdict);
        }
        else if (check.HasShape(plan, verdict))
        {
            check.Judge(plan, RunAll(new PeriodNetwork(timeline), plan, check, verdict, workers, CancellationToken.None), verdict);
        }

        return verdict;
    }

    private static void RefuseRequirements(ValidScenario valid)
    {
        if (valid.Source.Requirements.Count > 0)
        {
            string which = Wording.List("requirement", [.. valid.Source.Requirements.Select(requirement => requirement.Id)]);
            string message = $"a share requirement cannot span several periods, or one of weight 0. Remove {which}, or keep one period.";
            throw new InputException([new Mistake(message, "requirements", 0)]);
        }
    }

    private static bool Finishes(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private static Plan Checked(PeriodNetwork network, Plan plan, PeriodCheck check, SolveContext context, SolveSettings settings)
    {
        var verdict = new Verdict();
        PeriodTotals totals = RunAll(network, plan, check, verdict, context.Workers, settings.Abandon);
        Fill(plan, totals, check);
        check.Judge(plan, totals, verdict);
        return verdict.Holds ? plan : throw Extremes.Refusal(network.Timeline.Source, verdict.Faults[0]);
    }

    private static Plan Outline(PeriodNetwork network, double[] built, Proof proof)
    {
        (Scenario scenario, Decisions decisions) = (network.Timeline.Source, network.Decisions);
        return new Plan
        {
            Status = SolveStatus.Optimal,
            Proof = proof,
            Nodes = { scenario.Nodes.Select(node => new NodePlan { Id = node.Id }) },
            Lines = { scenario.Lines.Zip(decisions.OfLine, (line, at) => new LinePlan { Id = line.Id, Built = Decisions.At(built, at) }) },
            Generators =
            {
                scenario.Generators.Zip(
                    decisions.OfGenerator, (each, at) => new GeneratorPlan { Id = each.Id, Built = Decisions.At(built, at) }),
            },
        };
    }

    private static PeriodTotals RunAll(
        PeriodNetwork network, Plan plan, PeriodCheck check, Verdict verdict, Workers workers, CancellationToken cancellation)
    {
        var replay = new Replay(network, plan);
        int count = network.Timeline.Count;
        int length = Replay.StretchLength * (int)Math.Ceiling((double)count / Replay.StretchLength / Parts);
        var parts = new PeriodTotals[(count + length - 1) / length];
        workers.Run(parts.Length, (part, _) =>
            parts[part] = check.Add(plan, replay.Run(part * length, Math.Min((part + 1) * length, count), cancellation), verdict));
        return parts.Aggregate((sum, part) => sum.Add(part));
    }

    private static void Fill(Plan plan, PeriodTotals totals, PeriodCheck check)
    {
        plan.Generators.Zip(totals.Outputs).ToList().ForEach(each => each.First.Output = each.Second);
        foreach ((int row, LinePlan line) in plan.Lines.Index())
        {
            (line.Flow, line.CongestedShare) = (totals.Flows[row], totals.Weight > 0 ? totals.Full[row] / totals.Weight : 0);
        }

        foreach ((int row, NodePlan node) in plan.Nodes.Index())
        {
            (node.Price, node.Shortfall, node.Exhausted) = (totals.MeanPrice(row), totals.Shortfalls[row], totals.Exhausted[row]);
        }

        (plan.Costs, plan.TotalCost) = check.Costs(plan, totals);
        plan.LowerBound = Math.Min(check.LowerBound(totals, plan.TotalCost), plan.TotalCost);
        plan.Gap = check.Gap(plan);
    }
}
