namespace Cemnf.Formats.Matpower;

/// <summary>A place among a file's tokens, which knows where the present statement ends.</summary>
internal sealed class TokenCursor(MatlabScanner scanner)
{
    private const int InRing = 4;

    /// <summary>The present token and the three after it, in a ring.</summary>
    private readonly Token[] ring = [scanner.Next(), scanner.Next(), scanner.Next(), scanner.Next()];
    private int present;

    public Token Token => ring[present];

    public Token Ahead => Peek(1);

    /// <summary>How many brackets are open.</summary>
    public int Depth { get; private set; }

    /// <summary>How many equals signs it has passed outside brackets.</summary>
    public int Assignments { get; private set; }

    /// <summary>How many calls it has passed that run text as code, and so could change any variable.</summary>
    public int Evaluations { get; private set; }

    public bool AtEndOfStatement => Token.Kind == TokenKind.EndOfFile || (Depth == 0 && (Token.EndsRow || Token.Is(",")));

    public Token Peek(int ahead) => ring[(present + ahead) % InRing];

    /// <summary>Returns the token that it leaves.</summary>
    public Token Advance()
    {
        Token left = Token;
        if (left.Kind == TokenKind.Symbol)
        {
            Depth = Math.Max(Depth + (left.Text is "(" or "[" or "{" ? 1 : left.Text is ")" or "]" or "}" ? -1 : 0), 0);
            Assignments += Depth == 0 && left.Text == "=" ? 1 : 0;
        }

        Evaluations += left is { Kind: TokenKind.Name, Text: "eval" or "evalc" or "evalin" or "assignin" } ? 1 : 0;
        ring[present] = scanner.Next();
        present = (present + 1) % InRing;
        return left;
    }

    public bool Take(string symbol) => Token.Is(symbol) && Advance().Is(symbol);

    /// <exception cref="UnknownValueException">Something else comes next.</exception>
    public void Expect(string symbol)
    {
        if (!Take(symbol))
        {
            throw Unexpected();
        }
    }

    /// <summary>Reads a name with its fields, such as mpc.bus.</summary>
    public string TakePath()
    {
        List<string> parts = [Advance().Text];
        while (Token.Is(".") && Ahead.Kind == TokenKind.Name)
        {
            Advance();
            parts.Add(Advance().Text);
        }

        return string.Join('.', parts);
    }

    public void SkipStatement()
    {
        while (!AtEndOfStatement)
        {
            Advance();
        }
    }

    public UnknownValueException Unexpected() =>
        new(Token.EndsRow ? "an expression that is cut short" : Wording.Quote(Token.Text), Token.Line);
}

/// <summary>An expression is more than plain arithmetic. That is no mistake until its value is needed.</summary>
/// <param name="obstacle">What stood in the way, as a noun.</param>
/// <param name="line">Where, if it is known.</param>
internal sealed class UnknownValueException(string obstacle, int? line = null) : Exception(obstacle)
{
    public int? Line { get; } = line;
}
