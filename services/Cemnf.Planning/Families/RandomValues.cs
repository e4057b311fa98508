namespace Cemnf.Planning.Families;

internal static class RandomValues
{
    /// <summary>A uniform value with so many decimals.</summary>
    public static double Rounded(this Random random, double low, double high, int decimals) =>
        Math.Round(low + (random.NextDouble() * (high - low)), decimals);
}
