namespace Cemnf.Planning.Validation;

/// <summary>The positions of one table's elements by id. Building it reports ids that are missing, too long or repeated.</summary>
internal sealed class IdIndex
{
    /// <summary>A suggestion reads every id, so a file full of unknown names gets only so many.</summary>
    private const long ComparisonBudget = 20_000_000;

    private readonly Dictionary<string, int> positions;
    private long comparisons;

    public IdIndex(string table, int count, Func<int, string> idAt, Limits limits, MistakeList mistakes)
    {
        positions = new Dictionary<string, int>(count);
        for (int row = 0; row < count; row++)
        {
            string id = idAt(row);
            var check = new RowCheck(mistakes, table, row, id);
            if (id.Length == 0)
            {
                check.Fail("id", "has no id.");
            }
            else if (!positions.TryAdd(id, row))
            {
                check.Fail("id", $"repeats the id of {table}[{positions[id]}]; ids must be unique.");
            }
            else if (id.Length > limits.IdLength.Value && id.EnumerateRunes().Count() > limits.IdLength.Value)
            {
                check.Fail("id", limits.IdLength.Refusal);
            }
        }
    }

    public int Find(string id) => positions.TryGetValue(id, out int position) ? position : ValidScenario.None;

    public string Suggest(string id) =>
        Interlocked.Add(ref comparisons, positions.Count) <= ComparisonBudget ? Wording.Suggestion(id, positions.Keys) : "";
}
