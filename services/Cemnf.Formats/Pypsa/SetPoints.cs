using Cemnf.Barrier;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Reads p_set, e_set and their kin, which fix an amount in the periods that have a value.</summary>
internal sealed class SetPoints(Import import)
{
    /// <summary>Shares that cross by less than this are meant to be equal, and a general solver's tolerance takes them so.</summary>
    private const double Dust = 1e-9;

    /// <summary>Each that becomes a limit ties all periods together, so very many would make the solve slow.</summary>
    private const int MostLimits = 1000;

    private readonly List<string> skipped = [];
    private int limits;

    /// <summary>From version 1.0, a static p_set fixes a dispatch. Before that only the power flow read it.</summary>
    public bool BindStatically { get; set; }

    /// <summary>Null if it has no value in any period, and NaN in those that have none.</summary>
    public Series? Of(ComponentRow row, string attribute)
    {
        if (import.File(row.Table, attribute).Of(row.Name, double.NaN) is { } values)
        {
            return values.All(double.IsNaN) ? (Series?)null : new Series(1, values);
        }

        double? only = row.Number(attribute);
        bool binds = BindStatically || attribute != "p_set";
        skipped.AddRange(!binds && only is not (null or 0) ? [row.Name] : []);
        return binds && only is double value ? value : (Series?)null;
    }

    /// <summary>
    /// The bounds on an amount, as shares of <paramref name="depth"/> times the size, narrowed to its set points. Where the size is
    /// not known, a set point is no share of it, and becomes a limit.
    /// </summary>
    public (Series Low, Series High) Narrow(ComponentRow row, string attribute, Series low, Series high, Sizing sizing, double depth = 1)
    {
        double size = depth * sizing.Least;
        Series? given = Of(row, attribute);
        if (given is { } set && sizing.IsFixed && size > 0 && double.IsFinite(size))
        {
            low = low.Zip(set, (share, value) => double.IsNaN(value) ? share : Math.Max(share, value / size));
            high = high.Zip(set, (share, value) => double.IsNaN(value) ? share : Math.Min(share, value / size));
        }
        else if (given is { } points)
        {
            AddLimits(row, attribute, points, isEmpty: size == 0 && sizing.IsFixed);
        }

        static bool IsDusty(double most, double least) => least - most is > 0 and < Dust;
        bool hasDust = low.Highest > high.Lowest && !high.Zip(low, (most, least) => IsDusty(most, least) ? 1 : 0).IsZero;
        return (low, hasDust ? high.Zip(low, (most, least) => IsDusty(most, least) ? least : most) : high);
    }

    /// <summary>Whether a link has set points that become limits, which count converters and not lines.</summary>
    public bool Has(ComponentRow row) => Of(row, "p_set") is not null;

    public void Finish() => import.Pass.Warnings.AddRange(skipped.Count == 0 ? [] :
        [$"before PyPSA 1.0 a static p_set was only a power flow's set point, so that of {Wording.List([.. skipped.Distinct()])} was "
            + $"skipped."]);

    private void AddLimits(ComponentRow row, string attribute, Series points, bool isEmpty)
    {
        (Measure measure, List<Period> all) = (attribute == "p_set" ? Measure.Output : Measure.Level, import.Snapshots.Periods);
        int[] periods =
            [.. Enumerable.Range(0, import.Snapshots.Count).Where(at => !double.IsNaN(points[at]) && !(isEmpty && points[at] == 0))];
        double Weight(int at) => measure == Measure.Level ? 1 : all[at].HasLimitWeight ? all[at].LimitWeight : all[at].Weight;
        bool fits = periods.Length == 0 || (all.Count > 0 && limits + periods.Length <= MostLimits && periods.All(at => Weight(at) > 0));
        import.Unsupported.Note(
            !fits, row, $"{attribute} on what is extendable, in over {MostLimits:N0} snapshots or in one of no weight,");
        limits += fits ? periods.Length : 0;
        foreach (int at in fits ? periods : [])
        {
            double value = Weight(at) * points[at];
            string id = $"{attribute} {row.Name} {all[at].Id}";
            import.Constraints.AddOwn(row, new Limit { Id = id, Measure = measure, Min = value, Max = value, Periods = { all[at].Id } });
        }
    }
}
