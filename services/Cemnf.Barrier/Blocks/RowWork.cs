using System.Runtime.CompilerServices;
using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Newton;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Blocks;

/// <summary>
/// The rows of one group while its columns are gone through: the prices that they earn, and the sums that they add to. It joins the
/// group to its neighbours in time, and keeps the block's sums for the border.
/// </summary>
internal sealed class RowWork(Shape shape, Arena arena)
{
    /// <summary>By level: its value in the period before the present group.</summary>
    private readonly double[] before = new double[shape.Levels];

    /// <summary>By row of any kind.</summary>
    public Slab<Lanes> Prices { get; } = arena.New<Lanes>(shape.AllRows);

    /// <summary>By row of any kind: what it still lacks.</summary>
    public Slab<Lanes> Lacks { get; } = arena.New<Lanes>(shape.AllRows);

    /// <summary>By place in the border, and one more for columns with no option.</summary>
    public Slab<Lanes> Border { get; } = arena.New<Lanes>(shape.Width + 1);

    /// <summary>What a column earns from some of its terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Earnings(Term[] terms, int start, int end, Slab<Lanes> profiles, Slab<Lanes> prices)
    {
        Lanes sum = default;
        for (int at = start; at < end; at++)
        {
            ref readonly Term term = ref terms[at];
            sum = Lanes.MultiplyAdd(term.In(profiles), prices[term.Row], sum);
        }

        return sum;
    }

    /// <summary>Takes an amount of a column off what its rows lack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Supply(Term[] terms, int start, int end, Slab<Lanes> profiles, Slab<Lanes> lacks, Lanes amount)
    {
        for (int at = start; at < end; at++)
        {
            ref readonly Term term = ref terms[at];
            lacks[term.Row] -= term.In(profiles) * amount;
        }
    }

    /// <summary>
    /// Begins a pass through the groups, given the limits' prices and the levels before the first period. Either may be empty, for 0.
    /// </summary>
    public void Begin(ReadOnlySpan<double> limitPrices, ReadOnlySpan<double> levels)
    {
        Array.Clear(before);
        levels.CopyTo(before);
        Lacks.Take(shape.AllRows).Clear();
        for (int limit = 0; limit < shape.Limits; limit++)
        {
            Prices[shape.FirstLimitRow + limit] = Lanes.All(limitPrices.IsEmpty ? 0 : limitPrices[limit]);
        }
    }

    /// <summary>
    /// Takes a group's prices, and those of the group after it. After the last, levels earn <paramref name="beyond"/>, or 0.
    /// </summary>
    public void Price(Group group, Slab<Lanes> own, Group next, Slab<Lanes> nextPrices, ReadOnlySpan<double> beyond)
    {
        own.Take(shape.Rows).CopyTo(Prices.Take(shape.Rows));
        for (int level = 0; level < shape.Levels; level++)
        {
            Term carry = shape.Carries[level];
            double last = !group.IsLast ? (carry.In(next.Profiles) * nextPrices[carry.Row]).First : beyond.IsEmpty ? 0 : beyond[level];
            Prices[shape.Rows + level] = (carry.In(group.Profiles) * own[carry.Row]).Later(group.Count, last);
        }
    }

    /// <summary>
    /// Carries the levels on, and moves what the group's rows lack to <paramref name="target"/>. Groups must come in order.
    /// </summary>
    public void Close(Group group, Slab<Lanes> target)
    {
        for (int level = 0; level < shape.Levels; level++)
        {
            Lanes levels = -Lacks[shape.Rows + level];
            Lacks[shape.Carries[level].Row] -= shape.Carries[level].In(group.Profiles) * levels.Earlier(before[level]);
            before[level] = levels[Lanes.Count - 1];
        }

        Lacks.Take(shape.Rows).CopyTo(target.Take(shape.Rows));
        Lacks.Take(shape.FirstLimitRow).Clear();
    }

    /// <summary>The border's sums, which then start again from 0.</summary>
    public double[] TakeBorder()
    {
        double[] sums = new double[shape.Width];
        for (int place = 0; place < sums.Length; place++)
        {
            sums[place] = Border[place].Sum();
        }

        Border.Take(shape.Width + 1).Clear();
        return sums;
    }
}
