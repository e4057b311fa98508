using System.Globalization;
using System.Numerics;

namespace Cemnf.Checking.Networks;

/// <summary>Exact decimal text for whole numbers that were scaled by a power of ten.</summary>
internal static class DecimalText
{
    /// <summary>The exponent of a scale factor; an unset one, 0, stands for 1.</summary>
    public static int Exponent(double scale) => scale == 0 ? 0 : (int)Math.Round(Math.Log10(scale));

    /// <summary>The text of value / 10^exponent, with no needless zeros.</summary>
    public static string Of(BigInteger value, int exponent)
    {
        if (exponent <= 0)
        {
            return (value * BigInteger.Pow(10, -exponent)).ToString(CultureInfo.InvariantCulture);
        }

        string digits = BigInteger.Abs(value).ToString(CultureInfo.InvariantCulture).PadLeft(exponent + 1, '0');
        return $"{(value.Sign < 0 ? "-" : "")}{digits[..^exponent]}.{digits[^exponent..]}".TrimEnd('0').TrimEnd('.');
    }

    public static double ToDouble(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
