using Cemnf.Barrier.Kernels;

namespace Cemnf.Barrier.Structure;

/// <summary>A row, of any kind, and a place in the border that acts on it.</summary>
internal readonly record struct Coupling(int Row, int Place);

/// <summary>Part of a coupling: a term, times its column's share of an option; or times its compliance and its term in a limit.</summary>
/// <param name="Coupling">Its number.</param>
/// <param name="Column">The column's.</param>
/// <param name="Term">The term's.</param>
/// <param name="LimitTerm">That of the term in a limit, or −1.</param>
internal readonly record struct Contribution(int Coupling, int Column, int Term, int LimitTerm);

/// <summary>From one vector of the border up to another.</summary>
internal readonly record struct Reach(int First, int End)
{
    public int Length => End - First;

    public Reach With(Reach other) =>
        Length == 0 ? other : other.Length == 0 ? this : new(Math.Min(First, other.First), Math.Max(End, other.End));
}

/// <summary>
/// How the border acts on a period's rows. Once a network row is eliminated, it is touched by the limits, and by the options of its
/// subtree, which are next to each other. Rows of about the same reach share a <i>panel</i>, whose square is added up in one go.
/// </summary>
internal sealed class Couplings
{
    /// <summary>A row joins its parent's panel if it reaches at least this share of that.</summary>
    private const double Alike = 0.8;

    public Couplings(Shape shape, Pattern pattern)
    {
        Head = Arena.Vectors(shape.Limits);
        Dictionary<long, int> numbers = [];
        List<Coupling> all = [];
        List<Contribution> contributions = [];
        void Add(int column, int term, int place, int limitTerm)
        {
            long key = ((long)shape.Terms[term].Row * shape.Width) + place;
            if (numbers.TryAdd(key, all.Count))
            {
                all.Add(new Coupling(shape.Terms[term].Row, place));
            }

            contributions.Add(new Contribution(numbers[key], column, term, limitTerm));
        }

        for (int at = 0; at < shape.Columns.Length; at++)
        {
            ColumnShape column = shape.Columns[at];
            for (int term = column.Start; term < column.End; term++)
            {
                for (int inLimit = column.LimitStart; inLimit < column.End; inLimit++)
                {
                    Add(at, term, shape.Terms[inLimit].Row - shape.FirstLimitRow, inLimit);
                }

                if (column.Option < shape.Width)
                {
                    Add(at, term, column.Option, -1);
                }
            }
        }

        All = [.. all];
        Contributions = [.. contributions];
        Reaches = new Reach[shape.NetworkRows];
        PanelOf = new int[shape.NetworkRows];
        FormPanels(pattern, FindReaches(shape, pattern));
    }

    /// <summary>The first vectors of the border, which hold the limits. Every row is taken to reach them.</summary>
    public int Head { get; }

    public Coupling[] All { get; }

    public Contribution[] Contributions { get; }

    /// <summary>By network row, beyond the head.</summary>
    public Reach[] Reaches { get; }

    /// <summary>By network row, or −1 if the border does not touch it.</summary>
    public int[] PanelOf { get; }

    public List<Reach> Panels { get; } = [];

    /// <summary>The multiplications that a period's network rows add to the border's matrix.</summary>
    public double Work { get; private set; }

    private static int Parent(Pattern pattern, int row) =>
        pattern.Starts[row] + 1 < pattern.Starts[row + 1] ? pattern.EntryRows[pattern.Starts[row] + 1] : int.MaxValue;

    /// <summary>Returns, by network row, whether the border touches it.</summary>
    private bool[] FindReaches(Shape shape, Pattern pattern)
    {
        bool[] touched = new bool[shape.NetworkRows];
        foreach ((int row, int place) in Array.FindAll(All, coupling => coupling.Row < shape.NetworkRows))
        {
            int vector = place / Lanes.Count;
            touched[row] = true;
            Reaches[row] = Reaches[row].With(vector < Head ? default : new Reach(vector, vector + 1));
        }

        for (int row = 0; row < touched.Length; row++)
        {
            if (Parent(pattern, row) is int parent && parent < touched.Length)
            {
                touched[parent] |= touched[row];
                Reaches[parent] = Reaches[parent].With(Reaches[row]);
            }
        }

        return touched;
    }

    private void FormPanels(Pattern pattern, bool[] touched)
    {
        Dictionary<long, int> numbers = [];
        for (int row = touched.Length - 1; row >= 0; row--)
        {
            (Reach reach, int parent) = (Reaches[row], Parent(pattern, row));
            long key = ((long)reach.First << 32) + reach.End;
            bool joins = touched[row] && parent < touched.Length && Head + reach.Length >= Alike * (Head + Panels[PanelOf[parent]].Length);
            if (touched[row] && !joins && numbers.TryAdd(key, Panels.Count))
            {
                Panels.Add(reach);
            }

            PanelOf[row] = !touched[row] ? -1 : joins ? PanelOf[parent] : numbers[key];
            Work += touched[row] ? Math.Pow((Head + Panels[PanelOf[row]].Length) * Lanes.Count, 2) / 2 : 0;
        }
    }
}
