using Google.Protobuf.Collections;

namespace Cemnf.Checking.Networks;

/// <summary>The flows or prices of a solution: doubles in the user's units, and whole numbers too where doubles lose digits.</summary>
internal static class ScaledList
{
    /// <summary>Below this size, dividing by a power of ten and multiplying again gives the same whole number.</summary>
    private const long LargestSafe = 1L << 50;

    public static void Write(long[] values, int exponent, RepeatedField<double> user, RepeatedField<long> scaled)
    {
        double factor = Math.Pow(10, exponent);
        double[] converted = GC.AllocateUninitializedArray<double>(values.Length);
        bool safe = true;
        for (int index = 0; index < values.Length; index++)
        {
            converted[index] = values[index] / factor;
            safe &= values[index] is > -LargestSafe and < LargestSafe;
        }

        user.AddRange(converted);
        scaled.AddRange(safe ? [] : values);
    }

    /// <summary>The whole numbers, or null unless there are so many, all on the network's grid, and both lists agree.</summary>
    public static long[]? Read(int count, int exponent, RepeatedField<double> user, RepeatedField<long> scaled)
    {
        if ((user.Count != count && (user.Count > 0 || scaled.Count == 0)) || (scaled.Count != count && scaled.Count > 0))
        {
            return null;
        }

        double factor = Math.Pow(10, exponent);
        long[] values = new long[count];
        scaled.CopyTo(values, 0);
        for (int index = 0; index < user.Count; index++)
        {
            double value = user[index] * factor;
            values[index] = scaled.Count > 0 ? values[index] : (long)Math.Round(value);
            if (!(Math.Abs(value - values[index]) <= 1e-6 + (Math.Abs(value) * 1e-15)) || !double.IsFinite(value))
            {
                return null;
            }
        }

        return values;
    }
}
