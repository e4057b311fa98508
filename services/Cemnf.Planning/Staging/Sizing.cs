using Cemnf.Barrier;
using Cemnf.V1;

namespace Cemnf.Planning.Staging;

/// <summary>Adds an element's columns to a staged LP, with the sizes that it can have.</summary>
internal sealed class Sizing(StagedScenario staged, LimitRows limits, bool withCosts)
{
    /// <summary>Shares that differ by less than this, relatively, are meant to be equal.</summary>
    private const double Alike = 1e-12;

    /// <summary>A size may be short of what its least output needs by this share.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>A column that can only be 0 is left out, unless it is a level.</summary>
    public void AddUnsized(ColumnKind kind, int owner, Column column)
    {
        bool isEmpty = column is { Capacity: 0, Option: Column.NoOption } && double.IsFinite(column.High.Scale + column.Low.Scale);
        if (column.Carry is not null || !column.Floor.IsZero || !(isEmpty || (column.Low.IsZero && column.High.IsZero)))
        {
            staged.Columns.Add((kind, owner));
            staged.Lp.Columns.Add(column);
        }
    }

    public void Add(int element, (ColumnKind Kind, Column Column)[] columns)
    {
        ISized sized = staged.Timeline.Source.Sized(element);
        double leastSize = columns.Select(each => LeastSize(each.Column)).DefaultIfEmpty().Max();
        double most = columns.Any(each => IsShut(each.Column)) ? -sized.Capacity : sized.Expansion?.Most ?? 0;
        double least = Math.Max(leastSize - sized.Capacity, 0);
        if (double.IsInfinity(leastSize) || least > most + (Tolerance * leastSize))
        {
            staged.Impossible.Add(element);
            return;
        }

        (double capacity, int option) = (sized.Capacity, Column.NoOption);
        double cost = withCosts ? sized.Expansion?.Cost ?? 0 : 0;
        Entry[] counts = most > 0 ? limits.OfBuilding(element) : [];
        bool isIdle = counts.Length == 0 && (most <= 0 || double.IsInfinity(capacity));
        if (counts.Length == 0 && cost == 0 && columns.All(each => each.Column.Low.Highest <= 0 && each.Column.High.Lowest >= 0))
        {
            // What is free, and can only help, is taken as built in full. The plan then builds as much as is used.
            capacity += Math.Max(most, 0);
        }
        else if (!isIdle)
        {
            option = double.IsInfinity(capacity) ? Column.NoOption : staged.Options.Count;
            staged.Options.Add(element);
            staged.Lp.Options.Add(new Option(new Interval(Math.Min(least, most), most), cost, counts));
        }

        foreach ((ColumnKind kind, Column column) in columns)
        {
            bool undoes = staged.Columns is [.., var last] && last.Owner == element
                && (last.Kind, kind) is (ColumnKind.Charge, ColumnKind.Discharge) or (ColumnKind.Flow, ColumnKind.FlowBack);
            bool crosses = column.Low.Highest > column.High.Lowest && column.Low.Zip(column.High, (low, high) => low - high).Highest > 0;
            Series low = crosses ? column.Low.Zip(column.High, Math.Min) : column.Low;
            AddUnsized(kind, element, column with { Low = low, Capacity = capacity, Option = option, Undoes = undoes });
        }
    }

    /// <summary>The least size that has room for the column's floor.</summary>
    private static double LeastSize(Column column) =>
        column.Floor.Highest > 0 ? column.Floor.Zip(column.High, (floor, high) => floor > 0 ? floor / Math.Max(high, 0) : 0).Highest : 0;

    /// <summary>Whether its lower share is ever above its upper one, so that its size must be 0.</summary>
    private static bool IsShut(Column column) => column.Low.Highest > column.High.Lowest
        && column.Low.Zip(column.High, (low, high) => low - high - (Alike * Math.Abs(low))).Highest > 0;
}
