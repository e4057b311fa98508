using System.Globalization;
using System.Text;
using Cemnf.Formats.Text;

namespace Cemnf.Formats.Matpower;

internal enum TokenKind
{
    Number,

    /// <summary>Also what starts as a number and is none, such as 9o.</summary>
    Name,
    Text,

    /// <summary>An operator or a mark of punctuation.</summary>
    Symbol,
    EndOfLine,
    EndOfFile,
}

/// <summary>In a matrix, the space before a token can start a new cell.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Line, bool FollowsSpace = true, double Number = 0)
{
    public bool EndsRow => Kind is TokenKind.EndOfLine or TokenKind.EndOfFile || Is(";");

    /// <summary>Its text if it is a symbol, and otherwise nothing.</summary>
    public string Symbol => Kind == TokenKind.Symbol ? Text : "";

    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;
}

/// <summary>Splits MATLAB source into tokens, without its comments and with continued lines joined.</summary>
internal sealed class MatlabScanner(LineReader lines)
{
    private const int ExactDigits = 15;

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

            if (position < line.Length && line[position] is not ('%' or '#') && !AtEllipsis())
            {
                return Scan();
            }

            lineOpen = false;
            if (!AtEllipsis())
            {
                return new Token(TokenKind.EndOfLine, "", lines.Number);
            }
        }
    }

    private static bool IsInName(char character) =>
        char.IsAsciiLetterOrDigit(character) || character == '_' || !(char.IsAscii(character) || char.IsWhiteSpace(character));

    private bool AtEllipsis() => Peek(0) == '.' && Peek(1) == '.' && Peek(2) == '.';

    private bool AtPair() => (Peek(0), Peek(1))
        is ('.', '*' or '/' or '^' or '\'') or ('=' or '~' or '!' or '<' or '>', '=') or ('&', '&') or ('|', '|');

    private char Peek(int ahead) => position + ahead >= 0 && position + ahead < line.Length ? line[position + ahead] : ' ';

    private bool OpenLine()
    {
        while (lines.TryRead(out ReadOnlySpan<byte> bytes))
        {
            line = Encoding.UTF8.GetString(bytes);
            position = 0;
            ReadOnlySpan<char> trimmed = line.AsSpan().Trim();
            commentDepth += trimmed is "%{" or "#{" ? 1 : 0;
            if (commentDepth == 0)
            {
                return lineOpen = true;
            }

            commentDepth -= trimmed is "%}" or "#}" ? 1 : 0;
        }

        return false;
    }

    private Token Scan()
    {
        int start = position;
        char first = Peek(0), before = Peek(-1);
        var token = new Token(TokenKind.Symbol, "", lines.Number, char.IsWhiteSpace(before));
        if (ScanShortDecimal() is double plain)
        {
            return new Token(TokenKind.Number, line[start..position], token.Line, token.FollowsSpace, plain);
        }

        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(Peek(1))))
        {
            SkipNumber();
            string text = line[start..position];
            bool isNumber = double.TryParse(
                text.Replace('d', 'e').Replace('D', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
            return token with { Kind = isNumber ? TokenKind.Number : TokenKind.Name, Text = text, Number = number };
        }

        if (IsInName(first))
        {
            while (IsInName(Peek(0)))
            {
                position++;
            }

            return token with { Kind = TokenKind.Name, Text = line[start..position] };
        }

        // Straight after a value, an apostrophe transposes and opens no text.
        if (first == '"' || (first == '\'' && !IsInName(before) && before is not (']' or ')' or '}' or '\'' or '.')))
        {
            return token with { Kind = TokenKind.Text, Text = ScanText(line[position++]) };
        }

        position += AtPair() ? 2 : 1;
        return token with { Text = line[start..position] };
    }

    /// <summary>
    /// Takes up to 15 digits with at most one point, as nearly every cell is, or else nothing. Both the digits and the power of ten are
    /// exact as doubles, so their quotient is rounded correctly.
    /// </summary>
    private double? ScanShortDecimal()
    {
        ReadOnlySpan<char> rest = line.AsSpan(position);
        (long digits, long scale, bool hasPoint) = (0, 1, false);
        int length = 0;
        for (; length < rest.Length && length < ExactDigits; length++)
        {
            if (char.IsAsciiDigit(rest[length]))
            {
                digits = (digits * 10) + (rest[length] - '0');
                scale *= hasPoint ? 10 : 1;
            }
            else if (rest[length] == '.' && length > 0 && !hasPoint)
            {
                hasPoint = true;
            }
            else
            {
                break;
            }
        }

        if (length == 0 || Peek(length) is not (' ' or '\t' or ';' or ','))
        {
            return null;
        }

        position += length;
        return (double)digits / scale;
    }

    private void SkipNumber()
    {
        while (IsInName(Peek(0))
            || (Peek(0) == '.' && !AtEllipsis() && !AtPair())
            || (Peek(0) is '+' or '-' && Peek(-1) is 'e' or 'E' or 'd' or 'D' && char.IsAsciiDigit(Peek(1))))
        {
            position++;
        }
    }

    private string ScanText(char quote)
    {
        var text = new StringBuilder();
        while (position < line.Length)
        {
            char next = line[position++];
            if (next == quote)
            {
                if (Peek(0) != quote)
                {
                    break;
                }

                position++;
            }

            text.Append(next);
        }

        return text.ToString();
    }
}
