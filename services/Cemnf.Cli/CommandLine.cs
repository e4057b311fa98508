using System.CommandLine;
using System.CommandLine.Invocation;
using Cemnf.Cli.Commands;
using Cemnf.Cli.Terminal;
using Cemnf.Planning.Validation;

namespace Cemnf.Cli;

internal enum ExitCode
{
    Success = 0,
    Failure = 1,
    BadInput = 2,
    NoOptimum = 3,
    Stopped = 4,
}

/// <summary>Parses the arguments, runs the command, and turns every failure into a message and an exit status.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, Streams streams)
    {
        var root = new Command("cemnf", "Finds the least-cost way to expand and run a network, and proves it.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            new SolveCommand(streams),
            new TransformCommand(streams),
            new VerifyCommand(streams),
            new ConvertCommand(streams),
            new TemplateCommand(streams),
            new GenerateCommand(streams),
            new Serving.ServeCommand(streams),
            new Remote.RunsCommand(streams),
        };
        ParseResult parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            return Misused(parsed, streams);
        }

        try
        {
            using TextWriter text = streams.OpenText();
            return parsed.Invoke(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = text, Error = streams.Error });
        }
        catch (InputException refusal)
        {
            streams.Warnings(refusal.Warnings);
            streams.Errors(refusal.Mistakes.Select(mistake => mistake.ToString()), refusal.Omitted);
            return (int)ExitCode.BadInput;
        }
        catch (Exception failure)
        {
            streams.Errors([Describe(failure)]);
            return (int)ExitCode.Failure;
        }
    }

    private static int Misused(ParseResult parsed, Streams streams)
    {
        Command command = parsed.CommandResult.Command;
        string[] known = [.. command.Options.Select(option => option.Name), .. command.Subcommands.Select(each => each.Name)];
        string suggestion = parsed.UnmatchedTokens.Select(word => Spelling.Suggestion(word, known)).FirstOrDefault(text => text.Length > 0)
            ?? "";
        streams.Errors(parsed.Errors.Select(error => error.Message).Distinct());
        streams.Error.WriteLine($"{suggestion} See `cemnf {(command.Parents.Any() ? $"{command.Name} " : "")}--help`.".TrimStart());
        return (int)ExitCode.BadInput;
    }

    private static string Describe(Exception failure) => failure switch
    {
        IOException => failure.Message,
        OutOfMemoryException => "there is not enough memory for this input.",
        _ when Environment.GetEnvironmentVariable("CEMNF_DEBUG") == "1" => failure.ToString(),
        _ => $"this is a fault in cemnf, not in your input. Set CEMNF_DEBUG=1 for details. {failure.Message}",
    };
}
