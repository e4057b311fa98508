global using Four = System.Runtime.Intrinsics.Vector256<double>;
using System.Runtime.Intrinsics;

namespace Cemnf.Planning.Decomposition.Splitting;

/// <summary>Rows with a number for each period, four to a vector. The last vector is filled up with periods in which all is 0.</summary>
internal static class Lanes
{
    public static int For(int periods) => (periods + Four.Count - 1) / Four.Count;

    public static Four[] Row(int periods, Func<int, double> value)
    {
        double Padded(int period) => period < periods ? value(period) : 0;
        return [.. Enumerable.Range(0, For(periods)).Select(index => index * Four.Count).Select(first =>
            Vector256.Create(Padded(first), Padded(first + 1), Padded(first + 2), Padded(first + 3)))];
    }

    public static Four[][] Zeros(int rows, int periods) => [.. Enumerable.Range(0, rows).Select(_ => new Four[For(periods)])];

    public static double At(this Four[] row, int period) => row[period / Four.Count][period % Four.Count];
}
