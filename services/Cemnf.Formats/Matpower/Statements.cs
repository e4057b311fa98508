using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Matpower;

/// <summary>A statement that was not carried out.</summary>
/// <param name="Target">The variable that it sets; null if it could set any.</param>
/// <param name="Line">Where the obstacle is.</param>
/// <param name="Obstacle">What stood in the way, as a noun.</param>
internal sealed record SkippedStatement(string? Target, int Line, string Obstacle);

/// <summary>
/// Carries out the assignments of a case that are plain arithmetic, and follows an <c>if</c> whose condition is. Of every other statement
/// it notes what that could change. It calls nothing, and runs no loop.
/// </summary>
internal sealed class Statements(TokenCursor tokens, Workspace workspace, SourceMap map, Limits limits)
{
    private const int MostSkipped = 5_000;

    private static readonly string[] Harmless = ["disp", "display", "fprintf", "warning", "format", "clc", "close", "break", "continue"];

    private readonly Expressions expressions = new(tokens, workspace, limits);
    private readonly Stack<Branch> blocks = [];
    private bool hasStarted;
    private bool hasEnded;

    private enum Branch
    {
        Taken,

        /// <summary>Not taken, though a later one of its <c>if</c> may be.</summary>
        Waiting,
        Dead,

        /// <summary>In a loop, or under a condition that is not known.</summary>
        Uncertain,
    }

    public string FunctionName { get; private set; } = "";

    /// <summary>The variables that the function returns.</summary>
    public List<string> Outputs { get; private set; } = [];

    public List<SkippedStatement> Skipped { get; } = [];

    private Branch Present => blocks.TryPeek(out Branch branch) ? branch : Branch.Taken;

    public void Run()
    {
        while (tokens.Token.Kind != TokenKind.EndOfFile && !hasEnded)
        {
            if (tokens.AtEndOfStatement)
            {
                tokens.Advance();
                continue;
            }

            (Token first, int evaluations) = (tokens.Token, tokens.Evaluations);
            bool isLive = Present is Branch.Taken or Branch.Uncertain;
            if (!(first.Kind == TokenKind.Name && Control(first)))
            {
                Plain(first, isLive);
            }

            if (tokens.Evaluations > evaluations && isLive)
            {
                Skip(null, first.Line, "text that is run as code");
            }
        }
    }

    /// <summary>Returns false, having read nothing, if the token is no keyword.</summary>
    private bool Control(Token keyword)
    {
        switch (keyword.Text)
        {
            case "function":
                hasEnded = hasStarted;
                hasStarted = true;
                Declare();
                return true;
            case "if":
                blocks.Push(Present switch { Branch.Taken => Branch.Waiting, Branch.Uncertain => Branch.Uncertain, _ => Branch.Dead });
                Test(keyword);
                return true;
            case "elseif" or "else" when blocks.TryPop(out Branch before):
                blocks.Push(before == Branch.Taken ? Branch.Dead : before);
                Test(keyword);
                return true;
            case "for" or "parfor" or "while" or "switch" or "try":
                blocks.Push(Present is Branch.Taken or Branch.Uncertain ? Branch.Uncertain : Branch.Dead);
                Head(keyword);
                return true;
            case "case" or "otherwise" or "catch":
                Head(keyword);
                return true;
            case "end" or "endif" or "endfor" or "endwhile" or "endswitch" or "end_try_catch" or "endfunction":
                tokens.Advance();
                blocks.TryPop(out _);
                return true;
            case "return":
                tokens.Advance();
                hasEnded = Present == Branch.Taken;
                if (Present == Branch.Uncertain)
                {
                    Skip(null, keyword.Line, "a return that may be taken");
                }

                return true;
            default:
                return false;
        }
    }

    private void Declare()
    {
        tokens.Advance();
        List<string> names = Targets();
        if (!hasEnded)
        {
            Outputs = tokens.Take("=") ? names : [];
            FunctionName = Outputs.Count > 0 ? tokens.Token.Text : names.FirstOrDefault("");
        }

        tokens.SkipStatement();
    }

    private void Test(Token keyword)
    {
        if (Present != Branch.Waiting)
        {
            Head(keyword);
            return;
        }

        blocks.Pop();
        tokens.Advance();
        int assignments = tokens.Assignments;
        try
        {
            bool holds = keyword.Text == "else" || expressions.Read().Scalar != 0;
            blocks.Push(
                keyword.Text != "else" && !tokens.AtEndOfStatement ? throw tokens.Unexpected() : holds ? Branch.Taken : Branch.Waiting);
        }
        catch (UnknownValueException)
        {
            blocks.Push(Branch.Uncertain);
            SkipHead(keyword, assignments);
        }
    }

    /// <summary>Passes over a keyword and its condition or counter.</summary>
    private void Head(Token keyword)
    {
        tokens.Advance();
        bool counts = keyword.Text is "for" or "parfor";
        if (counts && Present == Branch.Uncertain)
        {
            workspace.Lose(tokens.Token.Is("(") ? tokens.Ahead.Text : tokens.Token.Text);
        }

        if (keyword.Text is not ("else" or "try" or "otherwise"))
        {
            SkipHead(keyword, tokens.Assignments + (counts && !tokens.Token.Is("(") ? 1 : 0));
        }
    }

    /// <summary>A statement may follow a condition with only a space between them.</summary>
    private void SkipHead(Token keyword, int ownAssignments)
    {
        tokens.SkipStatement();
        if (tokens.Assignments > ownAssignments && Present == Branch.Uncertain)
        {
            Skip(null, keyword.Line, $"an assignment on the line of its {keyword.Text}");
        }
    }

    private void Plain(Token first, bool isLive)
    {
        int assignments = tokens.Assignments;
        List<string> targets = Targets();
        UnknownValueException? obstacle = null;
        try
        {
            if (Present == Branch.Taken && targets.Count > 0)
            {
                Assign(targets, isList: first.Is("["));
            }
            else
            {
                obstacle = new UnknownValueException("a loop or a condition that is not plain arithmetic");
            }
        }
        catch (UnknownValueException unknown)
        {
            obstacle = unknown;
        }

        tokens.SkipStatement();
        if (tokens.Depth > 0)
        {
            string name = Wording.Name(targets.FirstOrDefault("").Split('.')[^1]);
            throw new InputException(
                [new Mistake($"the matrix {name} is never closed. Is the file cut short?") { Place = map.At(first.Line) }]);
        }

        if (obstacle is null || !isLive)
        {
            return;
        }

        if (tokens.Assignments > assignments && targets.Count > 0)
        {
            targets.ForEach(target => Skip(target, obstacle.Line ?? first.Line, obstacle.Message));
        }
        else if (!Harmless.Contains(first.Text) && !(first.Text is "clear" or "clearvars" && workspace.Values.Count == 0))
        {
            Skip(null, first.Line, Wording.Quote(first.Text));
        }
    }

    /// <summary>Reads the name that starts a statement, or the list of them.</summary>
    private List<string> Targets()
    {
        if (tokens.Token.Kind == TokenKind.Name)
        {
            return [tokens.TakePath()];
        }

        List<string> names = [];
        for (tokens.Take("["); tokens.Depth > 0 && tokens.Token.Kind != TokenKind.EndOfFile;)
        {
            if (tokens.Depth == 1 && (tokens.Token.Kind == TokenKind.Name || tokens.Token.Is("~")))
            {
                names.Add(tokens.TakePath());
            }
            else if (tokens.Advance().Is("(") && names.Count > 0)
            {
                names.Add("(");
            }
        }

        return names;
    }

    private void Assign(List<string> targets, bool isList)
    {
        (string path, int line) = (targets[0], tokens.Token.Line);
        hasStarted = true;
        if (path == "define_constants" && tokens.AtEndOfStatement)
        {
            ColumnNames.ByFunction.Values.SelectMany(names => names).ToList()
                .ForEach(each => workspace.Set(each.Name, MatlabValue.Of(each.Value, line)));
        }
        else if (isList)
        {
            tokens.Expect("=");
            AssignColumns(targets);
        }
        else if (tokens.Token.Is("=") && tokens.Ahead is { Kind: TokenKind.Name, Text: "struct" })
        {
            tokens.Advance();
            AssignStruct(path);
        }
        else
        {
            MatlabValue value = tokens.Take("=") ? expressions.Read()
                : tokens.Token.Is("(") && workspace.Find(path) is { } matrix ? expressions.ReadChange(matrix)
                : throw tokens.Unexpected();
            workspace.Set(path, tokens.AtEndOfStatement ? value : throw tokens.Unexpected());
        }
    }

    private void AssignColumns(List<string> names)
    {
        Token function = tokens.Token;
        if (!ColumnNames.ByFunction.TryGetValue(function.Text, out (string Name, int Value)[]? columns) || names.Contains("("))
        {
            throw new UnknownValueException($"a call of {Wording.Name(function.Text)}");
        }

        tokens.Advance();
        if (tokens.Take("("))
        {
            tokens.Expect(")");
        }

        foreach ((string name, (_, int column)) in tokens.AtEndOfStatement ? names.Zip(columns) : throw tokens.Unexpected())
        {
            workspace.Set(name, MatlabValue.Of(column, function.Line));
        }
    }

    /// <summary>Reads struct, or struct('name', value, …).</summary>
    private void AssignStruct(string path)
    {
        List<(string Name, MatlabValue Value)> fields = [];
        tokens.Advance();
        for (bool isOpen = tokens.Take("("); isOpen && !tokens.Take(")"); tokens.Take(","))
        {
            string name = tokens.Token.Kind == TokenKind.Text ? tokens.Advance().Text : throw tokens.Unexpected();
            tokens.Expect(",");
            fields.Add(($"{path}.{name}", expressions.Read()));
        }

        workspace.Clear(tokens.AtEndOfStatement ? path : throw tokens.Unexpected());
        fields.ForEach(field => workspace.Set(field.Name, field.Value));
    }

    private void Skip(string? target, int line, string obstacle)
    {
        if (Skipped.Count == MostSkipped)
        {
            throw new InputException($"over {MostSkipped:N0} statements are more than plain arithmetic. Save the case with savecase.");
        }

        Skipped.Add(new SkippedStatement(target, line, obstacle));
        if (target is not null)
        {
            workspace.Lose(target);
        }
    }
}
