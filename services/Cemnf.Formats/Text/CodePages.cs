using System.Buffers;
using System.Text;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Text;

/// <summary>Text that is not Unicode. No file says which code page it is in, so one is named by the user or assumed aloud.</summary>
internal static class CodePages
{
    private const int Western = 1252;

    /// <summary>How many bytes on each side of the first odd one a warning shows.</summary>
    private const int Context = 20;

    /// <summary>The encoding with a name or number such as "windows-1250", "cp1250" or "1250", or null.</summary>
    public static Encoding? Find(string name)
    {
        string number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(number, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The source itself if it is Unicode throughout, and otherwise the same text in UTF-8.</summary>
    /// <exception cref="InputException">The file is mostly UTF-8, so no code page would read it rightly.</exception>
    public static ByteSource Decode(ByteSource source, string place, ReadOptions options, List<string> warnings)
    {
        (long good, long bad, int line, byte[] sample) = Survey(source, place);
        if (bad == 0)
        {
            return source;
        }

        if (options.CodePage is null && good >= bad)
        {
            string found = Wording.Quote(Encoding.UTF8.GetString(sample));
            throw new InputException([new Mistake(
                $"the file is in UTF-8, but {found} is in another encoding. Type it again, or name the file's code page with --encoding.")
                { Place = $"{place}, line {line}" }]);
        }

        Encoding encoding = options.CodePage ?? Find($"{Western}")!;
        if (options.CodePage is null)
        {
            warnings.Add($"{place} is not in UTF-8, so it was read in the code page windows-{Western}. Line {line} then has "
                + $"{Wording.Quote(encoding.GetString(sample))}; if that is wrong, name the code page with --encoding.");
        }

        return source with { Open = () => Encoding.CreateTranscodingStream(TextStream.Open(source), encoding, Encoding.UTF8) };
    }

    /// <summary>Counts the characters beyond ASCII that are valid UTF-8 and those that are not, and finds the first of those.</summary>
    private static (long Good, long Bad, int Line, byte[] Sample) Survey(ByteSource source, string place)
    {
        (long good, long bad, int first, byte[] sample) = (0, 0, 0, []);
        using Stream stream = TextStream.Open(source);
        for (var lines = new LineReader(stream, new SourceMap(place)); lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            for (int at = Ascii.IsValid(line) ? line.Length : 0, length; at < line.Length; at += length)
            {
                bool valid = Rune.DecodeFromUtf8(line[at..], out _, out length) == OperationStatus.Done;
                good += valid && length > 1 ? 1 : 0;
                if (!valid && bad++ == 0)
                {
                    (first, sample) = (lines.Number, line[Math.Max(at - Context, 0)..Math.Min(at + Context, line.Length)].ToArray());
                }
            }
        }

        return (good, bad, first, sample);
    }
}
