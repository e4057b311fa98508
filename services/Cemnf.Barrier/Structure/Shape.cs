using System.Runtime.CompilerServices;
using Cemnf.Barrier.Kernels;
using Cemnf.Flow.Distributed;

namespace Cemnf.Barrier.Structure;

/// <summary>A number in each period: a scale times a profile. Profile 0 is 1, and every profile is 0 past a block's last period.</summary>
internal readonly record struct Figure(double Scale, int Profile)
{
    /// <summary>Stands for ∞, and unlike that can be multiplied by 0.</summary>
    public const double Far = 1e100;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes In(Slab<Lanes> profiles) => profiles[Profile] * Scale;
}

/// <summary>A coefficient of a column.</summary>
internal readonly record struct Term(double Scale, int Profile, int Row)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes In(Slab<Lanes> profiles) => profiles[Profile] * Scale;
}

/// <summary>A column, which lies from Least + Low × built to Most + High × built.</summary>
/// <param name="Start">Of its terms.</param>
/// <param name="LimitStart">Of those that are in limits, which come last.</param>
/// <param name="End">Of its terms.</param>
/// <param name="Option">Its place in the border, or <see cref="Shape.Width"/> for none.</param>
/// <param name="Cost">Of a unit.</param>
/// <param name="Least">With nothing built.</param>
/// <param name="Most">Likewise.</param>
/// <param name="Low">0 with no option.</param>
/// <param name="High">Likewise.</param>
internal readonly record struct ColumnShape(
    int Start, int LimitStart, int End, int Option, Figure Cost, Figure Least, Figure Most, Figure Low, Figure High)
{
    /// <inheritdoc cref="Column.Undoes"/>
    public bool Undoes { get; init; }
}

/// <summary>
/// One period of a staged LP, scaled, and in the order in which it is eliminated.
/// <para>
/// Its rows are the <i>network rows</i>, and then the <i>store rows</i>: one of each level's own, and any others that levels are carried
/// into. Terms can name further rows: one for each level, which stands for the next period, and one for each limit. The levels are the last
/// columns.
/// </para>
/// <para>
/// The <i>border</i> of a block of periods is what they share with the rest: the limits, the options, the levels that it starts from,
/// and those that it ends with.
/// </para>
/// </summary>
/// <param name="NetworkRows">How many.</param>
/// <param name="Limits">How many.</param>
/// <param name="Options">How many.</param>
/// <param name="Profiles">How many.</param>
/// <param name="Rights">By row.</param>
/// <param name="Carries">By level: its coefficient in the next period, by the profile of that period.</param>
/// <param name="Columns">All of them.</param>
/// <param name="Terms">Column by column.</param>
internal sealed record Shape(
    int NetworkRows, int Limits, int Options, int Profiles, Figure[] Rights, Term[] Carries, ColumnShape[] Columns, Term[] Terms)
{
    public int Rows => Rights.Length;

    public int StoreRows => Rows - NetworkRows;

    public int Levels => Carries.Length;

    public int FirstLevel => Columns.Length - Levels;

    public int FirstLimitRow => Rows + Levels;

    public int AllRows => FirstLimitRow + Limits;

    /// <summary>In the border.</summary>
    public int FirstStart => Limits + Options;

    public int FirstEnd => FirstStart + Levels;

    /// <summary>Of the border.</summary>
    public int Width => FirstEnd + Levels;

    public static Shape Read(ref WireReader reader) => new(
        reader.Take<int>(), reader.Take<int>(), reader.Take<int>(), reader.Take<int>(),
        reader.TakeAll<Figure>(), reader.TakeAll<Term>(), reader.TakeAll<ColumnShape>(), reader.TakeAll<Term>());

    public WireWriter Write(WireWriter writer) => writer.Put(NetworkRows).Put(Limits).Put(Options).Put(Profiles)
        .PutAll<Figure>(Rights).PutAll<Term>(Carries).PutAll<ColumnShape>(Columns).PutAll<Term>(Terms);
}
