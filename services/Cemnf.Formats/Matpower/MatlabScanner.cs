using System.Text;
using Cemnf.Formats.Text;

namespace Cemnf.Formats.Matpower;

internal enum TokenKind
{
    /// <summary>A name, a number or an operator: anything up to the next space or punctuation.</summary>
    Word,
    Text,

    /// <summary>One of <c>= , ; ( ) [ ] { }</c>.</summary>
    Punctuation,
    EndOfLine,
    EndOfFile,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Line)
{
    public bool Is(string punctuation) => Kind == TokenKind.Punctuation && Text == punctuation;

    public bool EndsRow => Kind is TokenKind.EndOfLine or TokenKind.EndOfFile || Is(";");
}

/// <summary>Splits MATLAB source into tokens, without its comments and with continued lines joined.</summary>
internal sealed class MatlabScanner(LineReader lines)
{
    private const string Punctuation = "=,;()[]{}";

    private string line = "";
    private int position;
    private bool lineOpen;
    private int commentDepth;

    public Token Next()
    {
        while (true)
        {
            if (!lineOpen && !OpenLine())
            {
                return new Token(TokenKind.EndOfFile, "", lines.Number);
            }

            while (position < line.Length && char.IsWhiteSpace(line[position]))
            {
                position++;
            }

            if (position < line.Length && line[position] is not ('%' or '#') && !AtContinuation())
            {
                return Scan();
            }

            lineOpen = false;
            if (!AtContinuation())
            {
                return new Token(TokenKind.EndOfLine, "", lines.Number);
            }
        }
    }

    private bool AtContinuation() => line.AsSpan(position).StartsWith("...");

    private bool OpenLine()
    {
        while (lines.TryRead(out ReadOnlySpan<byte> bytes))
        {
            (line, position) = (Encoding.UTF8.GetString(bytes), 0);
            ReadOnlySpan<char> trimmed = line.AsSpan().Trim();
            commentDepth += trimmed is "%{" ? 1 : 0;
            if (commentDepth == 0)
            {
                return lineOpen = true;
            }

            commentDepth -= trimmed is "%}" ? 1 : 0;
        }

        return false;
    }

    private Token Scan()
    {
        int start = position++;
        char first = line[start];
        if (Punctuation.Contains(first, StringComparison.Ordinal))
        {
            return new Token(TokenKind.Punctuation, first.ToString(), lines.Number);
        }

        // Straight after a closing bracket, an apostrophe transposes and opens no text.
        if (first == '"' || (first == '\'' && (start == 0 || line[start - 1] is not (']' or ')' or '}'))))
        {
            return ScanText(first);
        }

        while (position < line.Length && !char.IsWhiteSpace(line[position]) && line[position] != '%'
            && !Punctuation.Contains(line[position], StringComparison.Ordinal) && !AtContinuation())
        {
            position++;
        }

        return new Token(TokenKind.Word, line[start..position], lines.Number);
    }

    private Token ScanText(char quote)
    {
        var text = new StringBuilder();
        while (position < line.Length)
        {
            char next = line[position++];
            if (next == quote)
            {
                if (position == line.Length || line[position] != quote)
                {
                    break;
                }

                position++;
            }

            text.Append(next);
        }

        return new Token(TokenKind.Text, text.ToString(), lines.Number);
    }
}
