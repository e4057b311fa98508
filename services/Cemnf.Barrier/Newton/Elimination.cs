using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Newton;

/// <summary>
/// Eliminates a block's periods from the Newton system, one after another, and sums what that leaves on the border.
/// <para>
/// Let S = A·compliance·Aᵀ be the periods' normal equations, and Z the couplings. The border's matrix is ZᵀS⁻¹Z. With S = LLᵀ that is
/// the sum of the squares of the rows of L⁻¹Z, so no period's part of it need be kept. The network rows come from a sparse factor. The
/// store rows take one Riccati step in each period. With D the levels' compliances and M the rest of the store rows' block, the next period
/// inherits D − D(M + D)⁻¹D. That is worked out as D(M + D)⁻¹M, which subtracts nothing.
/// </para>
/// </summary>
internal sealed class Elimination
{
    /// <summary>What a period inherits dies away with time. Below this it is dropped, before arithmetic on it becomes slow.</summary>
    private const double Faded = 1e-60;

    private readonly Shape shape;
    private readonly Pattern pattern;
    private readonly Couplings couplings;
    private readonly NetworkFactor network;
    private readonly StoreSweep sweep;
    private readonly Panel[] panels;

    /// <summary>By network row: its row within its panel.</summary>
    private readonly int[] rowInPanel;

    /// <summary>The store rows, side by side: M + D, the identity, M, and Z.</summary>
    private readonly Panel stores;
    private readonly int storeVectors;

    /// <summary>By level: its rows of (M + D)⁻¹M and of (M + D)⁻¹Z, from the period before.</summary>
    private readonly Matrix inherited;

    /// <summary>By coupling: its values in the present eight periods, and in the period before.</summary>
    private readonly Slab<Lanes> values;
    private readonly double[] earlierValues;
    private readonly double[] earlierCompliances;
    private readonly double[] carries;
    private readonly double[] lifts;

    /// <summary>By row: where the present period's part of Z has its head, and where its other vectors are counted from.</summary>
    private readonly Slab<Lanes>[] heads;
    private readonly Slab<Lanes>[] bodies;

    public Elimination(Shape shape, Pattern pattern, NetworkFactor network, StoreSweep sweep, Arena arena)
    {
        this.shape = shape;
        this.pattern = pattern;
        this.network = network;
        this.sweep = sweep;
        couplings = new Couplings(shape, pattern);
        int[] heights = new int[couplings.Panels.Count];
        rowInPanel = Array.ConvertAll(couplings.PanelOf, panel => panel < 0 ? 0 : heights[panel]++);
        panels = new Panel[heights.Length];
        for (int at = 0; at < panels.Length; at++)
        {
            panels[at] = new Panel(heights[at], 0, couplings.Head + couplings.Panels[at].Length, arena);
        }

        storeVectors = Arena.Vectors(shape.StoreRows);
        stores = new Panel(shape.StoreRows, 3 * storeVectors, shape.StoreRows > 0 ? Arena.Vectors(shape.Width) : 0, arena);
        inherited = arena.NewMatrix(shape.Levels, storeVectors + stores.Vectors);
        values = arena.New<Lanes>(couplings.All.Length);
        earlierValues = new double[couplings.All.Length];
        earlierCompliances = new double[shape.Levels];
        carries = new double[shape.Levels];
        lifts = new double[shape.StoreRows];
        heads = new Slab<Lanes>[shape.Rows];
        bodies = new Slab<Lanes>[shape.Rows];
        Border = new double[(long)shape.Width * (shape.Width + 1) / 2];
    }

    /// <summary>The border's matrix: its upper triangle, row by row.</summary>
    public double[] Border { get; }

    /// <summary>Adds to an entry of <see cref="Border"/>.</summary>
    public void Add(int one, int other, double value)
    {
        (long row, long column) = (Math.Min(one, other), Math.Max(one, other));
        Border[(row * shape.Width) - (row * (row + 1) / 2) + column] += value;
    }

    public void Begin()
    {
        Array.Clear(Border);
        Array.ForEach([stores, .. panels], panel => panel.Sum.Clear(panel.Vectors * Lanes.Count));
    }

    /// <summary>
    /// Takes the next eight periods. <paramref name="startShares"/> has, by level, the share of the one that the block starts from.
    /// </summary>
    public void Take(Group group, Slab<Lanes> compliances, Slab<Lanes> shares, ReadOnlySpan<double> startShares)
    {
        network.Factor(group.Number, group.Profiles, compliances);
        Couple(group.Profiles, compliances, shares);
        for (int lane = 0; lane < group.Count; lane++)
        {
            (int period, bool isLast) = ((group.Number * Lanes.Count) + lane, group.IsLast && lane == group.Count - 1);
            int used = shape.StoreRows > 0 ? Arena.Vectors(isLast ? shape.Width : shape.FirstEnd) : 0;
            for (int level = 0; level < carries.Length; level++)
            {
                carries[level] = group.Profiles.Lane(shape.Carries[level].Profile, lane) * shape.Carries[level].Scale;
            }

            Locate();
            Inherit(period, used, startShares);
            Scatter(lane, period);
            EliminateNetwork(network.Of(group.Number), lane);
            for (int level = 0; level < shape.Levels && isLast; level++)
            {
                heads[shape.NetworkRows + level].Number(shape.FirstEnd + level) = 1;
            }

            EliminateStores(period, lane, used, compliances.From(shape.FirstLevel));
            stores.Close(used, isLast);
            foreach (Panel panel in panels)
            {
                panel.Close(panel.Vectors, isLast);
            }
        }
    }

    /// <summary>Adds the panels' sums to <see cref="Border"/>.</summary>
    public void End()
    {
        for (int at = -1; at < panels.Length; at++)
        {
            Panel panel = at < 0 ? stores : panels[at];
            (int head, int gap) = (couplings.Head * Lanes.Count, at < 0 ? 0 : (couplings.Panels[at].First - couplings.Head) * Lanes.Count);
            int count = Math.Min(panel.Vectors * Lanes.Count, Math.Max(shape.Width - Math.Max(gap, 0), Math.Min(head, shape.Width)));
            for (int row = 0; row < count; row++)
            {
                long place = row < head ? row : row + gap;
                long start = (place * shape.Width) - (place * (place + 1) / 2);
                for (int column = row; column < count; column++)
                {
                    Border[start + (column < head ? column : column + gap)] += panel.Sum[row, column];
                }
            }
        }
    }

    /// <summary>Works out the couplings. Those of the limits' own rows go straight to the border.</summary>
    private void Couple(Slab<Lanes> profiles, Slab<Lanes> compliances, Slab<Lanes> shares)
    {
        values.Take(couplings.All.Length).Clear();
        Term[] terms = shape.Terms;
        foreach (ref readonly Contribution part in couplings.Contributions.AsSpan())
        {
            Lanes factor = part.LimitTerm < 0 ? shares[part.Column] : compliances[part.Column] * terms[part.LimitTerm].In(profiles);
            values[part.Coupling] += terms[part.Term].In(profiles) * factor;
        }

        for (int at = 0; at < couplings.All.Length; at++)
        {
            if (couplings.All[at].Row - shape.FirstLimitRow is >= 0 and int limit && couplings.All[at].Place >= limit)
            {
                Add(limit, couplings.All[at].Place, -values[at].Sum());
            }
        }
    }

    private void Locate()
    {
        for (int row = 0; row < shape.NetworkRows; row++)
        {
            if (couplings.PanelOf[row] is >= 0 and int panel)
            {
                heads[row] = panels[panel].Current.Row(rowInPanel[row]);
                bodies[row] = heads[row].From(couplings.Head - couplings.Panels[panel].First);
            }
        }

        for (int row = 0; row < shape.StoreRows; row++)
        {
            heads[shape.NetworkRows + row] = bodies[shape.NetworkRows + row] = stores.Current.Row(row).From(3 * storeVectors);
        }
    }

    /// <summary>Starts the store rows of Z with what the levels of the period before bring.</summary>
    private void Inherit(int period, int used, ReadOnlySpan<double> startShares)
    {
        for (int level = 0; level < carries.Length; level++)
        {
            Slab<Lanes> row = heads[shape.Carries[level].Row];
            if (period == 0)
            {
                row.Number(shape.FirstStart + level) = carries[level];
                if (shape.Columns[shape.FirstLevel + level].Option is int option && option < shape.Width)
                {
                    row.Number(option) = carries[level] * startShares[level];
                }

                continue;
            }

            double link = sweep.LinksInto(period).Number(level) = carries[level] * earlierCompliances[level];
            Slab<Lanes> earlier = inherited.Row(level).From(storeVectors);
            for (nint at = 0; at < used; at++)
            {
                Lanes value = earlier[at] * -link;
                row[at] = value & Lanes.Greater(Lanes.Abs(value), Lanes.All(Faded));
            }
        }
    }

    private void Scatter(int lane, int period)
    {
        int head = couplings.Head * Lanes.Count;
        for (int at = 0; at < couplings.All.Length; at++)
        {
            (int row, int place) = couplings.All[at];
            if (row < shape.Rows)
            {
                (place < head ? heads : bodies)[row].Number(place) += values.Lane(at, lane);
            }
            else if (row - shape.Rows is int level && level < carries.Length)
            {
                heads[shape.Carries[level].Row].Number(place) += period > 0 ? carries[level] * earlierValues[at] : 0;
                earlierValues[at] = values.Lane(at, lane);
            }
        }
    }

    private void EliminateNetwork(Slab<Lanes> factor, int lane)
    {
        (int[] starts, int[] rows, int head) = (pattern.Starts, pattern.EntryRows, couplings.Head);
        for (int row = 0; row < shape.NetworkRows; row++)
        {
            if (couplings.PanelOf[row] < 0)
            {
                continue;
            }

            (Slab<Lanes> ownHead, Slab<Lanes> ownBody, (int first, int end)) = (heads[row], bodies[row], couplings.Reaches[row]);
            Dense.ScaleRow(ownHead, factor.Lane(starts[row], lane), 0, head);
            Dense.ScaleRow(ownBody, factor.Lane(starts[row], lane), first, end);
            for (int entry = starts[row] + 1; entry < starts[row + 1]; entry++)
            {
                double each = -factor.Lane(entry, lane);
                Dense.AddRow(heads[rows[entry]], each, ownHead, 0, head);
                Dense.AddRow(bodies[rows[entry]], each, ownBody, first, end);
            }
        }
    }

    private void EliminateStores(int period, int lane, int used, Slab<Lanes> levelCompliances)
    {
        (Matrix block, int count) = (stores.Current, shape.StoreRows);
        (Matrix identity, Matrix rest) = (block.From(0, storeVectors), block.From(0, 2 * storeVectors));
        Slab<Lanes> corner = network.Corner;
        for (int row = 0; row < count; row++)
        {
            for (int column = row; column < count; column++, corner = corner.From(1))
            {
                rest[row, column] = rest[column, row] = corner.Number(lane);
            }
        }

        Array.Clear(lifts);
        if (period > 0)
        {
            AddInherited(rest);
        }

        for (int row = 0; row < count; row++)
        {
            for (int at = row / Lanes.Count; at < storeVectors; at++)
            {
                block.Row(row)[at] = rest.Row(row)[at];
            }

            double own = row < shape.Levels ? earlierCompliances[row] = levelCompliances.Lane(row, lane) : 0;
            block[row, row] += own;
            identity[row, row] = 1;
            lifts[row] += (Dense.Lift * (network.Diagonal.Lane(row, lane) + Math.Abs(block[row, row]))) + NetworkFactor.LeastPivot;
        }

        Dense.Factor(block, count, (3 * storeVectors) + used, lifts);
        sweep.Keep(period, identity);
        Dense.MultiplyByTranspose(inherited, identity, rest, count, shape.Levels, storeVectors + used);
    }

    /// <summary>
    /// D(M + D)⁻¹M is symmetric. Of two mirrored entries, that in the row of the smaller compliance is the more accurate.
    /// </summary>
    private void AddInherited(Matrix rest)
    {
        Term[] into = shape.Carries;
        for (int one = 0; one < into.Length; one++)
        {
            int row = into[one].Row - shape.NetworkRows;
            lifts[row] = Dense.Lift * carries[one] * carries[one] * earlierCompliances[one];
            for (int other = one; other < into.Length; other++)
            {
                int column = into[other].Row - shape.NetworkRows;
                double entry = earlierCompliances[one] < earlierCompliances[other]
                    ? earlierCompliances[one] * inherited[one, other]
                    : earlierCompliances[other] * inherited[other, one];
                rest[row, column] = rest[column, row] += carries[one] * carries[other] * entry;
            }
        }
    }
}
