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

        return new CostPiece(Math.Min(least, 0), most, slope);
    }

    /// <summary>
    /// The segments between points, with the outer two extended. They start from 0 even where the plant cannot run so low, since its
    /// least output is paid for along them too.
    /// </summary>
    public static List<CostPiece> Segments(List<(double Output, double Cost)> points, double least, double most)
    {
        var pieces = new List<CostPiece>();
        for (int at = 1; at < points.Count; at++)
        {
            bool last = at == points.Count - 1;
            double from = pieces.Count == 0 ? Math.Min(least, 0) : pieces[^1].To;
            double to = last ? most : Math.Min(points[at].Output, most);
            if (to > from || (pieces.Count == 0 && (last || points[at].Output >= most)))
            {
                pieces.Add(new CostPiece(from, to, (points[at].Cost - points[at - 1].Cost) / (points[at].Output - points[at - 1].Output)));
            }
        }

        return pieces.Count > 0 ? pieces : [new CostPiece(Math.Min(least, 0), most, 0)];
    }

    /// <summary>
    /// The bounds of the generator for each piece. Outputs add up from the point of the range that is nearest to 0: pieces
    /// above it produce, those below it consume, and those below the plant's least output must run.
    /// </summary>
    public static (double MinOutput, double Capacity) Bounds(CostPiece piece, double least) =>
        piece.To <= 0 ? (piece.From - piece.To, 0)
        : piece.From < 0 ? (piece.From, piece.To)
        : (Math.Clamp(least - piece.From, 0, piece.To - piece.From), piece.To - piece.From);
}
