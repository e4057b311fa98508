using System.Globalization;

namespace Cemnf;

/// <summary>A sum of finite doubles that keeps the digits that plain addition drops (Knuth's two-sum).</summary>
internal struct Sum
{
    private double total;
    private double lost;

    public readonly double Value => total + lost;

    /// <summary>The value without the dust in its last digits, so that 0.1 + 0.2 reads 0.3.</summary>
    public readonly double Tidy => double.IsInteger(Value)
        ? Value
        : double.Parse(Value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static Sum Of(IEnumerable<double> terms)
    {
        Sum sum = default;
        foreach (double term in terms)
        {
            sum.Add(term);
        }

        return sum;
    }

    public void Add(double term)
    {
        double next = total + term;
        double taken = next - total;
        lost += total - (next - taken) + (term - taken);
        total = next;
    }
}
