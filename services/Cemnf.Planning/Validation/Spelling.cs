namespace Cemnf.Planning.Validation;

/// <summary>Finds what a misspelt name may have meant.</summary>
internal static class Spelling
{
    private const int LongestText = 320;

    /// <summary>A question that offers the nearest candidate, after a space, or nothing if none is near.</summary>
    public static string Suggestion(string text, IEnumerable<string> candidates) =>
        Nearest(text, candidates) is { } nearest ? $" Did you mean {Wording.Quote(nearest)}?" : "";

    /// <summary>The candidate that is fewest edits away, ignoring case, unless more than about a third would change.</summary>
    public static string? Nearest(string text, IEnumerable<string> candidates)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        var distance = new Fastenshtein.Levenshtein(text.Trim().ToUpperInvariant());
        int fewest = (text.Length / 3) + 2;
        string? nearest = null;
        foreach (string candidate in candidates.Where(candidate => Math.Abs(candidate.Length - distance.StoredLength) < fewest))
        {
            int edits = distance.DistanceFrom(candidate.ToUpperInvariant());
            if (edits < fewest && edits < Math.Max(text.Length, candidate.Length))
            {
                (fewest, nearest) = (edits, candidate);
            }
        }

        return nearest;
    }
}
