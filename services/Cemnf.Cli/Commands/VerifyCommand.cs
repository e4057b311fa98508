using System.CommandLine;
using Cemnf.Checking;
using Cemnf.Cli.Terminal;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Cli.Commands;

internal sealed class VerifyCommand : InputCommand
{
    private readonly Argument<string> result = new("PLAN") { Description = "What `cemnf solve --out` or `--json` wrote for that input" };

    public VerifyCommand(Streams streams)
        : base("verify", "Check a plan against its scenario, without solving", streams)
    {
        Arguments.Add(result);
        AddOptions();
    }

    protected override ExitCode Run(ParseResult parsed, Interruption interruption)
    {
        Input input = Read(parsed);
        (Verdict verdict, string claim) = input.Map.Locate(() => Check(parsed, input));
        string path = parsed.GetRequiredValue(result);
        if (!verdict.Holds)
        {
            Streams.Errors(verdict.Faults.Select(fault => $"{path}: {fault}."), verdict.FaultCount - verdict.Faults.Count);
            Streams.Print(text => text.WriteLine($"Rejected: {Wording.Count(verdict.FaultCount, "fault")}."));
            return ExitCode.Failure;
        }

        Streams.Print(text => text.WriteLine($"Verified: {claim}."));
        if (Directory.Exists(path) || Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".zip")
        {
            Streams.Error.WriteLine("Tables that follow from the others, such as build and periods, were not read.");
        }

        return ExitCode.Success;
    }

    private static string Claim(SolveStatus status, string cost, string floor = "") => status switch
    {
        SolveStatus.Unbounded => "its diagnosis proves that the cost has no lower limit",
        SolveStatus.Infeasible => "its diagnosis proves that the input is infeasible",
        _ => $"it is feasible, it costs {cost}, and its prices prove that nothing costs less{floor}",
    };

    private (Verdict Verdict, string Claim) Check(ParseResult parsed, Input input)
    {
        (string path, Limits limits) = (parsed.GetRequiredValue(result), LimitsOf(parsed));
        if (input.Content is FlowNetwork network)
        {
            FlowSolution solution = InputFile.ReadSolution(path, ReadOptionsOf(parsed));
            return (ValidNetwork.Of(network, limits).Check(solution), Claim(solution.Status, solution.ExactTotalCost));
        }

        using var workers = new Workers(Environment.ProcessorCount);
        ValidScenario valid = Validate(parsed, (Scenario)input.Content, workers);
        Plan plan = ProgressLine.While(Streams, "Reading", () => InputFile.ReadPlan(path, valid.Source, ReadOptionsOf(parsed)));
        string floor = plan.HasGap ? $" than {Wording.Number(plan.LowerBound)}" : "";
        return (StoredPlan.Verify(valid, plan, workers), Claim(plan.Status, Wording.Number(plan.TotalCost), floor));
    }
}
