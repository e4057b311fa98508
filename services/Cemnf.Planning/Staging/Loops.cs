using Cemnf.Flow;

namespace Cemnf.Planning.Staging;

/// <summary>
/// Short loops that together imply the voltage law. Lines are laid outwards from a node, and each that closes a loop takes the
/// shortest way round over those before it. Short loops keep the LP, and its factors, sparse.
/// </summary>
internal sealed class Loops
{
    private readonly int[] from;
    private readonly int[] to;
    private readonly List<int>[] laid;

    /// <summary>By node: the line whose search last reached it, and the line by which it did.</summary>
    private readonly (int Search, int Line)[] reached;

    private Loops(int nodes, int[] from, int[] to)
    {
        this.from = from;
        this.to = to;
        laid = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        reached = [.. Enumerable.Repeat((-1, -1), nodes)];
    }

    /// <summary>Each loop's lines, with 1 where it runs along the line and −1 where against.</summary>
    public static List<(int Line, int Way)[]> Of(int nodes, int[] from, int[] to, int[] lines)
    {
        var finder = new Loops(lines.Length == 0 ? 0 : nodes, from, to);
        int[] ranks = finder.Ranks(lines);
        var joined = new DisjointSets(ranks.Length);
        List<(int, int)[]> loops = [];
        foreach (int line in lines.OrderBy(at => (Math.Max(ranks[from[at]], ranks[to[at]]), Math.Min(ranks[from[at]], ranks[to[at]]))))
        {
            if (!joined.Join(from[line], to[line]))
            {
                loops.Add(finder.Round(line));
            }

            finder.Lay(line);
        }

        return loops;
    }

    private void Lay(int line)
    {
        laid[from[line]].Add(line);
        laid[to[line]].Add(line);
    }

    private int Across(int line, int node) => from[line] + to[line] - node;

    /// <summary>By node: its turn in a breadth-first search, from 1.</summary>
    private int[] Ranks(int[] lines)
    {
        Array.ForEach(lines, Lay);
        int[] ranks = new int[laid.Length];
        int turn = 0;
        var queue = new Queue<int>();
        foreach (int root in Enumerable.Range(0, ranks.Length).Where(node => ranks[node] == 0))
        {
            ranks[root] = ++turn;
            queue.Enqueue(root);
            while (queue.TryDequeue(out int node))
            {
                foreach (int other in laid[node].Select(line => Across(line, node)).Where(other => ranks[other] == 0))
                {
                    ranks[other] = ++turn;
                    queue.Enqueue(other);
                }
            }
        }

        Array.ForEach(laid, list => list.Clear());
        return ranks;
    }

    private (int Line, int Way)[] Round(int closing)
    {
        var queue = new Queue<int>([to[closing]]);
        reached[to[closing]] = (closing, closing);
        while (reached[from[closing]].Search != closing)
        {
            int node = queue.Dequeue();
            foreach (int line in laid[node].Where(line => reached[Across(line, node)].Search != closing))
            {
                reached[Across(line, node)] = (closing, line);
                queue.Enqueue(Across(line, node));
            }
        }

        List<(int, int)> loop = [(closing, 1)];
        for (int node = from[closing]; node != to[closing]; node = Across(reached[node].Line, node))
        {
            loop.Add((reached[node].Line, to[reached[node].Line] == node ? 1 : -1));
        }

        return [.. loop];
    }
}
