using Cemnf.Formats.Json;
using Google.Protobuf;

namespace Cemnf.Cli.Terminal;

/// <summary>Where a command writes: results to <paramref name="Output"/>, and all else to <paramref name="Error"/>.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="ShowsProgress">Whether standard error is a terminal.</param>
internal sealed record Streams(Stream Output, TextWriter Error, bool ShowsProgress)
{
    private readonly HashSet<string> warned = [];

    public TextWriter OpenText() => new StreamWriter(Output, leaveOpen: true);

    public void Print(Action<TextWriter> write)
    {
        using TextWriter text = OpenText();
        write(text);
    }

    public void PrintJson(IMessage message) => JsonMessageWriter.Write(message, Output);

    /// <summary>Each is shown once, though the reader and the plan may both have it.</summary>
    public void Warnings(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Where(warned.Add))
        {
            Error.WriteLine($"warning: {warning}");
        }
    }

    public void Errors(IEnumerable<string> errors, long omitted = 0)
    {
        foreach (string error in errors)
        {
            Error.WriteLine($"error: {error}");
        }

        if (omitted > 0)
        {
            Error.WriteLine($"and {omitted:N0} more.");
        }
    }
}
