namespace Cemnf.Flow.Edges;

/// <summary>Operations on convex piecewise-linear costs.</summary>
internal static class Curves
{
    private const int LongestInsertionSort = 16;

    /// <summary>Sorts segments by cost, joins those of equal cost and empties the rest. Returns how many remain.</summary>
    public static int Normalise(Span<Segment> curve)
    {
        if (curve.Length > LongestInsertionSort)
        {
            curve.Sort(static (a, b) => a.Cost.CompareTo(b.Cost));
        }

        int count = 0;
        foreach (Segment segment in curve)
        {
            int place = count;
            while (place > 0 && curve[place - 1].Cost > segment.Cost)
            {
                place--;
            }

            if (place > 0 && curve[place - 1].Cost == segment.Cost)
            {
                curve[place - 1].Width += segment.Width;
                continue;
            }

            for (int moved = count++; moved > place; moved--)
            {
                curve[moved] = curve[moved - 1];
            }

            curve[place] = segment;
        }

        curve[count..].Clear();
        return count;
    }
}
