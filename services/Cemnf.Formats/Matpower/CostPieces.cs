namespace Cemnf.Formats.Matpower;

/// <summary>A stretch of a plant's output with one marginal cost.</summary>
internal readonly record struct CostPiece(double From, double To, double Cost);

/// <summary>Turns MATPOWER's cost functions into stretches of constant marginal cost between a plant's least and most output.</summary>
internal static class CostPieces
{
    /// <summary>The secant of a polynomial whose coefficients come highest first: c1 + c2·(most + least) for a quadratic.</summary>
    public static CostPiece Secant(ReadOnlySpan<double> coefficients, double least, double most)
    {
        // Horner's rule twice: the first divides by (x − least), and the second evaluates the quotient at most.
        (double quotient, double slope) = (0, 0);
        foreach (double coefficient in coefficients[..Math.Max(coefficients.Length - 1, 0)])
        {
            quotient = (quotient * least) + coefficient;
            slope = (slope == 0 ? 0 : slope * most) + quotient;
        }

        return new CostPiece(least, most, slope);
    }

    /// <summary>The segments between points (output, cost), with the outer two extended and all cut to the plant's range.</summary>
    public static List<CostPiece> Segments(ReadOnlySpan<double> points, double least, double most)
    {
        var pieces = new List<CostPiece>();
        for (int at = 0; at + 3 < points.Length; at += 2)
        {
            bool last = at + 4 == points.Length;
            double from = pieces.Count == 0 ? least : pieces[^1].To;
            double to = last ? most : Math.Min(points[at + 2], most);
            if (to > from || (pieces.Count == 0 && (last || points[at + 2] >= most)))
            {
                pieces.Add(new CostPiece(from, to, (points[at + 3] - points[at + 1]) / (points[at + 2] - points[at])));
            }
        }

        return pieces;
    }

    /// <summary>
    /// The bounds of the generator for each piece. Outputs add up from the point of the range that is nearest to 0: pieces
    /// above it produce, those below it consume, and the first carries a positive minimum.
    /// </summary>
    public static (double MinOutput, double Capacity) Bounds(CostPiece piece, bool first) =>
        piece.To <= 0 ? (piece.From - piece.To, 0)
        : piece.From < 0 || first ? (piece.From, piece.To)
        : (0, piece.To - piece.From);
}
