namespace Cemnf.V1;

/// <summary>An element that has a size: what exists, and what is built.</summary>
internal interface ISized
{
    /// <summary>The word for its kind.</summary>
    string Noun { get; }

    string Id { get; }

    double Capacity { get; }

    Expansion? Expansion { get; }
}

public partial class Generator : ISized
{
    string ISized.Noun => "generator";
}

public partial class Line : ISized
{
    string ISized.Noun => "line";
}

public partial class Scenario
{
    /// <summary>With no periods there is one.</summary>
    internal int PeriodCount => Math.Max(Periods.Count, 1);

    /// <summary>The rows that span all periods.</summary>
    internal int LimitRowCount => Requirements.Count;

    internal int SizedCount => Generators.Count + Lines.Count;

    /// <summary>The generators, and then the lines.</summary>
    internal ISized Sized(int position) => position < Generators.Count ? Generators[position] : Lines[position - Generators.Count];
}

public partial class Expansion
{
    /// <summary>The most that can be built, which may be infinite.</summary>
    internal double Most => HasLimit ? Limit : double.PositiveInfinity;
}

public partial class Plan
{
    /// <summary>What is built, in the order of <see cref="Scenario.Sized"/>.</summary>
    internal double[] Built() => [.. Generators.Select(each => each.Built), .. Lines.Select(each => each.Built)];
}
