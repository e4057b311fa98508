using System.Text;
using Cemnf.Cli;
using Cemnf.Cli.Terminal;

if (args is ["solve", ..] && !Array.Exists(args, word => word.StartsWith("--server", StringComparison.Ordinal)))
{
    QuickStart.Begin(args);
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using Stream output = Console.OpenStandardOutput();
bool showsProgress = Environment.GetEnvironmentVariable("CEMNF_PROGRESS") is { Length: > 0 } asked ? asked != "0"
    : !Console.IsErrorRedirected;
return CommandLine.Run(args, new Streams(output, Console.Error, showsProgress));
