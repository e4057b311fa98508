namespace Cemnf.Barrier.Structure;

/// <summary>
/// Orders the network rows for elimination: always one with the fewest neighbours left. The order is then rearranged so that each
/// subtree of the elimination tree is in one piece, which changes no arithmetic.
/// </summary>
internal static class Ordering
{
    /// <summary>A grid of 10,000 buses joins a few million pairs of rows.</summary>
    private const double MostPairs = 2e9;

    /// <summary>The rows in their order, or null if they are too tangled to factorise.</summary>
    /// <param name="count">Of the rows.</param>
    /// <param name="cliques">The rows of each column.</param>
    /// <param name="cancellation">Ends it.</param>
    public static int[]? Of(int count, List<int[]> cliques, CancellationToken cancellation)
    {
        var neighbours = new List<int>[count];
        for (int row = 0; row < count; row++)
        {
            neighbours[row] = [];
        }

        int[] marks = new int[count];
        int mark = 0;
        void Join(int row, List<int> others, int gone)
        {
            List<int> own = neighbours[row];
            own.Remove(gone);
            marks[row] = ++mark;
            own.ForEach(each => marks[each] = mark);
            foreach (int other in others)
            {
                if (marks[other] != mark)
                {
                    own.Add(other);
                }
            }
        }

        foreach (List<int> clique in cliques.Where(rows => rows.Length > 1).Select(rows => new List<int>(rows)))
        {
            clique.ForEach(row => Join(row, clique, gone: -1));
        }

        // Among equals the lowest in the tree goes first, which keeps the tree shallow.
        int[] heights = new int[count];
        long Rank(int row) => ((long)neighbours[row].Count << 32) + heights[row];
        var queue = new PriorityQueue<int, long>();
        for (int row = 0; row < count; row++)
        {
            queue.Enqueue(row, Rank(row));
        }

        int[] turns = new int[count];
        (int turn, double pairs) = (0, 0);
        while (queue.TryDequeue(out int row, out long rank))
        {
            if (turns[row] > 0 || rank != Rank(row))
            {
                continue;
            }

            // All that are left have as many neighbours, so a third of the cube of that is still to come.
            double degree = neighbours[row].Count;
            if ((pairs += degree * degree) + (degree * degree * degree / 3) > MostPairs)
            {
                return null;
            }

            cancellation.ThrowIfCancellationRequested();
            turns[row] = ++turn;
            foreach (int other in neighbours[row])
            {
                Join(other, neighbours[row], gone: row);
                heights[other] = Math.Max(heights[other], heights[row] + 1);
                queue.Enqueue(other, Rank(other));
            }
        }

        return InSubtrees(neighbours, turns);
    }

    /// <summary>A row's parent is the first of its last neighbours to go. Each row takes the last place of its subtree's stretch.</summary>
    private static int[] InSubtrees(List<int>[] neighbours, int[] turns)
    {
        int count = turns.Length;
        int[] byTurn = new int[count];
        int[] parents = new int[count];
        for (int row = 0; row < count; row++)
        {
            byTurn[turns[row] - 1] = row;
            parents[row] = count;
            foreach (int other in neighbours[row])
            {
                parents[row] = parents[row] == count || turns[other] < turns[parents[row]] ? other : parents[row];
            }
        }

        int[] sizes = new int[count + 1];
        foreach (int row in byTurn)
        {
            sizes[parents[row]] += ++sizes[row];
        }

        int[] order = new int[count];
        int[] free = new int[count + 1];
        free[count] = count;
        for (int turn = count - 1; turn >= 0; turn--)
        {
            int row = byTurn[turn];
            free[row] = free[parents[row]] - 1;
            order[free[row]] = row;
            free[parents[row]] -= sizes[row];
        }

        return order;
    }
}
