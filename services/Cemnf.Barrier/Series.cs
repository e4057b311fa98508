namespace Cemnf.Barrier;

/// <summary>A number for each period: a scale times some values, which many series can share. With no values it is a constant.</summary>
internal readonly record struct Series(double Scale, double[]? Values = null)
{
    public bool IsZero => Scale == 0;

    public double Lowest => Values is null ? Scale : Scale * (Scale > 0 ? Values.Min() : Values.Max());

    public double Highest => Values is null ? Scale : Scale * (Scale > 0 ? Values.Max() : Values.Min());

    /// <summary>The largest of its magnitudes.</summary>
    public double Largest => Math.Max(-Lowest, Highest);

    public double this[int period] => Values is null ? Scale : Scale * Values[period];

    public static implicit operator Series(double constant) => new(constant);

    public static Series operator -(Series series) => series * -1;

    public static Series operator *(Series one, Series other) =>
        one.IsZero || other.IsZero ? 0
        : one.Values is null || other.Values is null ? new Series(one.Scale * other.Scale, one.Values ?? other.Values)
        : one.Zip(other, (a, b) => a * b);

    public static Series operator +(Series one, Series other) =>
        one.IsZero ? other : other.IsZero ? one : one.Zip(other, (a, b) => a + b);

    public static Series Of(double[] values) => values.AsSpan().ContainsAnyExcept(values[0]) ? new Series(1, values) : values[0];

    public Series Map(Func<double, double> map) => Zip(0, (value, _) => map(value));

    public Series Zip(Series other, Func<double, double, double> join)
    {
        if ((Values ?? other.Values) is not { } shape)
        {
            return join(Scale, other.Scale);
        }

        double[] joined = new double[shape.Length];
        for (int period = 0; period < joined.Length; period++)
        {
            joined[period] = join(this[period], other[period]);
        }

        return Of(joined);
    }

    /// <summary>With 0 in place of what is below that.</summary>
    public Series Positive() => Lowest >= 0 ? this : Map(value => Math.Max(value, 0));
}
