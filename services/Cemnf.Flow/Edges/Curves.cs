namespace Cemnf.Flow.Edges;

/// <summary>Operations on convex piecewise-linear costs.</summary>
internal static class Curves
{
    private const int LongestInsertionSort = 16;

    /// <summary>Sorts segments by cost, and joins those of equal cost. Returns how many remain.</summary>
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

        return count;
    }

    /// <summary>
    /// Writes the cost of a flow that takes one curve, gains <paramref name="gain"/> and takes another. It has no segment if
    /// no flow, or only one, fits both.
    /// </summary>
    public static (long Lowest, int Count) InSeries(Curve first, Curve second, long gain, Span<Segment> result)
    {
        (long firstEnd, long secondEnd) = (first.Lowest, second.Lowest - gain);
        long lowest = Math.Max(firstEnd, secondEnd);
        int count = 0;
        for ((int a, int b, long reached) = (0, 0, lowest); a < first.Count && b < second.Count;)
        {
            (Segment x, Segment y) = (first[a], second[b]);
            long end = Math.Min(firstEnd + x.Width, secondEnd + y.Width);
            if (end > reached)
            {
                result[count++] = new Segment(Arithmetic.CheckedCost(x.Cost + y.Cost), end - reached);
                reached = end;
            }

            (a, firstEnd) = firstEnd + x.Width == end ? (a + 1, end) : (a, firstEnd);
            (b, secondEnd) = secondEnd + y.Width == end ? (b + 1, end) : (b, secondEnd);
        }

        return (lowest, count);
    }

    /// <summary>Writes the cost of a flow that is shared between two curves as cheaply as can be.</summary>
    public static (long Lowest, int Count) InParallel(Curve first, Curve second, Span<Segment> result)
    {
        int count = 0;
        for (int a = 0, b = 0; a < first.Count || b < second.Count;)
        {
            long x = a < first.Count ? first[a].Cost : Arithmetic.NoRoom;
            long y = b < second.Count ? second[b].Cost : Arithmetic.NoRoom;
            result[count++] = new Segment(Math.Min(x, y), (x <= y ? first[a++].Width : 0) + (y <= x ? second[b++].Width : 0));
        }

        return (first.Lowest + second.Lowest, count);
    }
}
