using Cemnf.Planning;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Cli.Terminal;

/// <summary>Prints and writes a plan or a flow solution, wherever it was solved.</summary>
internal static class ResultPrinter
{
    public static ExitCode Print(
        Streams streams, IMessage result, Func<Scenario> scenario, Destination destination, IReadOnlyList<string> alreadyShown)
    {
        (SolveStatus status, ICollection<string> warnings) =
            result is Plan ? (((Plan)result).Status, ((Plan)result).Warnings)
                : (((FlowSolution)result).Status, ((FlowSolution)result).Warnings);
        streams.Warnings(warnings);
        alreadyShown.Except(warnings).ToList().ForEach(warnings.Add);
        Report? report = null;
        if (result is Plan reported)
        {
            // The summary always has a report, and the plan keeps one only if that is asked for.
            report = destination.Report ? StoredPlan.Report(scenario(), reported) : reported.Report;
            reported.Report = destination.Report ? report : null;
        }

        if (destination.Json)
        {
            streams.PrintJson(result);
        }
        else if (result is Plan plan)
        {
            streams.Print(text =>
                new PlanSummary(text, scenario(), plan, report ?? StoredPlan.Report(scenario(), plan, withElements: false)).Write());
        }
        else
        {
            streams.Print(text => OutcomeSummary.Write(text, (FlowSolution)result));
        }

        // A solve that was stopped with nothing to keep must not replace an earlier plan, and PyPSA has no place for a diagnosis.
        if (destination.File is { } file && (result is Plan { Costs: not null } || (status != SolveStatus.Stopped && !file.IsPypsa)))
        {
            streams.Warnings(ProgressLine.While(streams, "Writing", () => file.Write(result, scenario)));
        }
        else if (destination.File is { IsPypsa: true })
        {
            streams.Warnings(["there is no plan, so no network was written."]);
        }

        return status switch
        {
            SolveStatus.Optimal => ExitCode.Success,
            SolveStatus.Stopped => ExitCode.Stopped,
            _ => ExitCode.NoOptimum,
        };
    }
}
