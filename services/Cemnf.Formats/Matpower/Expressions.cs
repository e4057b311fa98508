using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Matpower;

/// <summary>Works out MATLAB's expressions as it reads them, by recursive descent.</summary>
internal sealed class Expressions(TokenCursor tokens, Workspace workspace, Limits limits)
{
    private const int DeepestNesting = 64;

    /// <summary>The operators between two values, from the loosest.</summary>
    private static readonly string[][] Levels =
        [["||"], ["&&"], ["==", "~=", "!=", "<", ">", "<=", ">="], [":"], ["+", "-"], ["*", "/", ".*", "./"]];

    private readonly Arithmetic arithmetic = new(workspace);

    /// <param name="InMatrix">Whether spaces part cells here.</param>
    /// <param name="End">What <c>end</c> stands for, inside an index.</param>
    private readonly record struct Context(bool InMatrix = false, int? End = null);

    /// <exception cref="UnknownValueException">The cursor is then anywhere in the statement.</exception>
    public MatlabValue Read() => Binary(0, default);

    /// <summary>Reads from an opening parenthesis to the end of an assignment, and returns the matrix as that leaves it.</summary>
    public MatlabValue ReadChange(MatlabValue matrix)
    {
        List<MatlabValue> indices = Arguments(matrix, default);
        tokens.Expect("=");
        return arithmetic.Replace(matrix, indices, Read());
    }

    private MatlabValue Binary(int level, Context context)
    {
        if (level == Levels.Length)
        {
            return Signed(context, Power);
        }

        MatlabValue left = Binary(level + 1, context);
        while (Levels[level].Contains(tokens.Token.Symbol) && !(context.InMatrix && StartsSignedCell(tokens.Token, tokens.Ahead)))
        {
            Token symbol = tokens.Advance();
            MatlabValue right = Binary(level + 1, context);
            left = !symbol.Is(":") ? arithmetic.Apply(symbol, left, right)
                : tokens.Take(":") ? arithmetic.Range(left.Scalar, right.Scalar, Binary(level + 1, context).Scalar, symbol.Line)
                : arithmetic.Range(left.Scalar, 1, right.Scalar, symbol.Line);
        }

        return left;
    }

    /// <summary>[1 -2] has two cells, while [1 - 2] and [1-2] have one.</summary>
    private static bool StartsSignedCell(Token sign, Token next) => sign.Symbol is "+" or "-" && sign.FollowsSpace && !next.FollowsSpace;

    private MatlabValue Signed(Context context, Func<Context, MatlabValue> operand)
    {
        var signs = new Stack<Token>();
        while (tokens.Token.Symbol is "+" or "-" or "~" or "!" && signs.Count < DeepestNesting)
        {
            signs.Push(tokens.Advance());
        }

        return signs.Aggregate(operand(context), (value, sign) => sign.Text is "~" or "!"
            ? Arithmetic.Truth(value.Scalar == 0, sign.Line)
            : arithmetic.Map(value, number => sign.Is("-") ? -number : number, sign.Line));
    }

    private MatlabValue Power(Context context)
    {
        MatlabValue value = Primary(context);
        while (tokens.Token.Symbol is "^" or ".^" or "'" or ".'")
        {
            Token symbol = tokens.Advance();
            value = symbol.Text.EndsWith('^')
                ? arithmetic.Apply(symbol, value, Signed(context, Primary))
                : arithmetic.Transpose(value, symbol.Line);
        }

        return value;
    }

    private MatlabValue Primary(Context context)
    {
        Token token = tokens.Token;
        switch (token.Kind)
        {
            case TokenKind.Number:
                workspace.CountNumber();
                return MatlabValue.Of(tokens.Advance().Number, token.Line);
            case TokenKind.Text:
                workspace.CountNumber();
                return MatlabValue.Of(tokens.Advance().Text, token.Line);
            case TokenKind.Name when tokens.Depth < DeepestNesting:
                return Named(context);
            case TokenKind.Symbol when tokens.Depth < DeepestNesting && token.Text is "[" or "{":
                tokens.Advance();
                return Matrix(token.Is("[") ? "]" : "}", context with { InMatrix = true });
            case TokenKind.Symbol when tokens.Depth < DeepestNesting && tokens.Take("("):
                MatlabValue inner = Binary(0, context with { InMatrix = false });
                tokens.Expect(")");
                return inner;
            default:
                throw tokens.Unexpected();
        }
    }

    /// <summary>In a matrix, a name that means nothing is kept as text. It is no mistake until its column is needed.</summary>
    private MatlabValue Named(Context context)
    {
        int line = tokens.Token.Line;
        string path = tokens.TakePath();
        MatlabValue? value = path == "end" && context.End is int end ? MatlabValue.Of(end, line) : workspace.Find(path);
        if (tokens.Token.Is("(") && !(context.InMatrix && tokens.Token.FollowsSpace))
        {
            List<MatlabValue> arguments = Arguments(value, context);
            return value is null ? arithmetic.Call(path, arguments, line) : arithmetic.Pick(value, arguments);
        }

        return value ?? Arithmetic.Constant(path, line)
            ?? (context.InMatrix ? MatlabValue.Of(path, line) : throw new UnknownValueException(Wording.Quote(path), line));
    }

    /// <summary>Those of a function, or the indices of a matrix.</summary>
    private List<MatlabValue> Arguments(MatlabValue? matrix, Context outer)
    {
        List<MatlabValue> arguments = [];
        tokens.Expect("(");
        do
        {
            // A single row takes one index, and whether a second follows is not known yet.
            int? end = matrix is null ? outer.End : arguments.Count == 0 ? matrix.Height : matrix.Width;
            bool mayBeAlone = matrix is { Height: 1, Width: > 1 } && arguments.Count == 0;
            if (matrix is not null && tokens.Token.Is(":") && (tokens.Ahead.Is(",") || (tokens.Ahead.Is(")") && !mayBeAlone)))
            {
                arguments.Add(arithmetic.Range(1, 1, end!.Value, tokens.Advance().Line));
            }
            else
            {
                arguments.Add(Binary(0, new Context(End: mayBeAlone && !tokens.Ahead.Is(",") ? null : end)));
            }
        }
        while (tokens.Take(","));
        tokens.Expect(")");
        return arguments;
    }

    private MatlabValue Matrix(string closer, Context context)
    {
        List<MatrixRow> rows = [];
        var builder = new RowBuilder(workspace);
        for (bool isParted = true; ;)
        {
            Token token = tokens.Token;
            if (token.Kind != TokenKind.EndOfFile && (token.EndsRow || token.Is(closer)))
            {
                builder.MoveTo(rows);
                limits.Elements.Enforce(rows.Count);
                if (tokens.Advance().Is(closer))
                {
                    return new MatlabValue(rows) { IsLogical = builder.HasLogical };
                }

                isParted = true;
            }
            else if (tokens.Take(","))
            {
                isParted = true;
            }
            else if (isParted || token.FollowsSpace)
            {
                AddCell(builder, context);
                isParted = false;
            }
            else
            {
                throw tokens.Unexpected();
            }
        }
    }

    /// <summary>Nearly every cell is one number, which needs no descent.</summary>
    private void AddCell(RowBuilder builder, Context context)
    {
        bool isNegative = tokens.Token.Is("-") && tokens.Ahead.Kind == TokenKind.Number;
        int next = isNegative ? 2 : 1;
        Token after = tokens.Peek(next);
        if ((isNegative || tokens.Token.Kind == TokenKind.Number)
            && (after.Symbol is "" or "," or ";" || StartsSignedCell(after, tokens.Peek(next + 1))))
        {
            workspace.CountNumber();
            tokens.Take("-");
            builder.Add(isNegative ? -tokens.Token.Number : tokens.Token.Number, tokens.Advance().Line);
        }
        else
        {
            int line = tokens.Token.Line;
            builder.Add(Binary(0, context), line);
        }
    }
}
