using System.Runtime.Intrinsics;
using Cemnf.Flow;
using Cemnf.Planning.Validation;

namespace Cemnf.Planning.Decomposition.Splitting;

/// <summary>
/// Finds the prices at which every node balances, if each element carries its aim plus its ease times the rise in price along it.
/// That is a network of resistors with the hub as earth, and is solved for every period by a sparse Cholesky factorisation.
/// </summary>
internal sealed class Balancer
{
    /// <summary>The vectors that one thread takes at a time.</summary>
    private const int Band = 8;

    private readonly Element[] elements;
    private readonly Elimination elimination;
    private readonly Four[][] demands;

    /// <summary>By node, and then as <see cref="Elimination.Later"/>: the part of its imbalance that it hands to that neighbour.</summary>
    private readonly Four[][][] parts;

    /// <summary>By node: first its ease to the hub, and once it is eliminated, the inverse of all its ease.</summary>
    private readonly Four[][] own;

    /// <summary>By element: the row of <see cref="parts"/> or <see cref="own"/> that its ease adds to.</summary>
    private readonly Four[][] places;

    public Balancer(Timeline timeline, Element[] elements, Elimination elimination)
    {
        (this.elements, this.elimination) = (elements, elimination);
        int hub = elimination.Order.Length;
        demands = [.. Enumerable.Range(0, hub).Select(node => Lanes.Row(timeline.Count, period => timeline.Demand(period, node)))];
        parts = Array.ConvertAll(elimination.Later, later => Lanes.Zeros(later.Length, timeline.Count));
        (own, Prices) = (Lanes.Zeros(hub, timeline.Count), Lanes.Zeros(hub + 1, timeline.Count));

        Four[]? Between(int first, int second) => parts[first].ElementAtOrDefault(Array.IndexOf(elimination.Later[first], second));
        places = [.. elements.Select(each => each.Arc).Select(arc =>
            arc.From == hub ? own[arc.To] : Between(arc.From, arc.To) ?? Between(arc.To, arc.From)!)];
    }

    /// <summary>By node, and then 0 for the hub. They are multiplied by the weights.</summary>
    public Four[][] Prices { get; }

    /// <summary>Takes in new eases. No step subtracts, so none loses digits, however far apart the eases are.</summary>
    public void Factorise(SolveContext context) => ByBand(context.Workers, (first, count) =>
    {
        foreach (Four[] row in parts.SelectMany(rows => rows).Concat(own))
        {
            Array.Clear(row, first, count);
        }

        for (int index = 0; index < elements.Length; index++)
        {
            Add(places[index].AsSpan(first, count), elements[index].Ease.AsSpan(first));
        }

        Span<Four> inverse = stackalloc Four[count];
        foreach (int node in elimination.Order)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Eliminate(node, first, inverse);
        }
    });

    public void Solve(Workers workers) => ByBand(workers, (first, count) =>
    {
        FindImbalances(first, count);
        foreach (int node in elimination.Order)
        {
            (int[] later, Four[][] handed) = (elimination.Later[node], parts[node]);
            for (int index = 0; index < later.Length; index++)
            {
                AddProducts(Prices[later[index]].AsSpan(first, count), handed[index].AsSpan(first), Prices[node].AsSpan(first));
            }
        }

        for (int turn = elimination.Order.Length - 1; turn >= 0; turn--)
        {
            int node = elimination.Order[turn];
            (int[] later, Four[][] handed) = (elimination.Later[node], parts[node]);
            Span<Four> prices = Prices[node].AsSpan(first, count);
            Multiply(prices, own[node].AsSpan(first));
            for (int index = 0; index < later.Length; index++)
            {
                AddProducts(prices, handed[index].AsSpan(first), Prices[later[index]].AsSpan(first));
            }
        }
    });

    private static void Add(Span<Four> sums, ReadOnlySpan<Four> terms)
    {
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] += terms[at];
        }
    }

    private static void Multiply(Span<Four> products, ReadOnlySpan<Four> factors)
    {
        for (int at = 0; at < products.Length; at++)
        {
            products[at] *= factors[at];
        }
    }

    private static void AddProducts(Span<Four> sums, ReadOnlySpan<Four> left, ReadOnlySpan<Four> right)
    {
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] += left[at] * right[at];
        }
    }

    private void ByBand(Workers workers, Action<int, int> body) =>
        workers.Run((Prices[0].Length + Band - 1) / Band, (band, _) => body(band * Band, Math.Min(Band, Prices[0].Length - (band * Band))));

    private void Eliminate(int node, int first, Span<Four> inverse)
    {
        (int[] later, Four[][] rows, int count) = (elimination.Later[node], parts[node], inverse.Length);
        Span<Four> earthed = own[node].AsSpan(first, count);
        earthed.CopyTo(inverse);
        foreach (Four[] row in rows)
        {
            Add(inverse, row.AsSpan(first));
        }

        // The last node of an island with no source has no ease at all, and gets the price 0.
        foreach (ref Four total in inverse)
        {
            total = Vector256.GreaterThan(total, Four.Zero) & (Four.One / total);
        }

        for (int index = 0; index < later.Length; index++)
        {
            Span<Four> part = rows[index].AsSpan(first, count);
            Multiply(part, inverse);
            AddProducts(own[later[index]].AsSpan(first, count), part, earthed);
            (int[] theirs, Four[][] theirRows) = (elimination.Later[later[index]], parts[later[index]]);
            for (int other = index + 1, place = 0; other < later.Length; other++)
            {
                while (theirs[place] != later[other])
                {
                    place++;
                }

                AddProducts(theirRows[place].AsSpan(first, count), part, rows[other].AsSpan(first));
            }
        }

        inverse.CopyTo(earthed);
    }

    private void FindImbalances(int first, int count)
    {
        for (int node = 0; node < demands.Length; node++)
        {
            Array.Copy(demands[node], first, Prices[node], first, count);
        }

        foreach (Element element in elements)
        {
            (Four[] aims, Four[] from, Four[] to) = (element.Aims, Prices[element.Arc.From], Prices[element.Arc.To]);
            for (int at = first; at < first + count; at++)
            {
                (from[at], to[at]) = (from[at] + aims[at], to[at] - aims[at]);
            }
        }

        Array.Clear(Prices[^1], first, count);
    }
}
