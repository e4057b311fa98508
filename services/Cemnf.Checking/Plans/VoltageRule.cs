using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>
/// The voltage law. The flows on a spanning forest give every node an angle, and each other line must agree with those.
/// Angles are free, so the lines' prices must add up to 0 at each node. The forest's are worked out from the others', to make sure.
/// </summary>
internal sealed class VoltageRule
{
    private readonly IndexedScenario indexed;
    private readonly RowLayout layout;

    /// <summary>The nodes that hang from another, each after its parent.</summary>
    private readonly List<(int Node, int Parent, int Line)> forest = [];

    /// <summary>The lines that close a loop, each with the node at which the forest's paths to its two ends part.</summary>
    private readonly List<(int Line, int Fork)> closing = [];

    public VoltageRule(IndexedScenario indexed, RowLayout layout)
    {
        this.indexed = indexed;
        this.layout = layout;
        if (layout.VoltagePrices.Length > 0)
        {
            Span([.. Enumerable.Range(0, indexed.LineFrom.Length).Where(line => indexed.Source.Lines[line].HasReactance)]);
        }
    }

    /// <summary>Checks a period's flows. Returns, by line, what a unit of flow earns at the prices; or nothing if no line obeys.</summary>
    public double[] Apply(Books books, double[] row)
    {
        if (layout.VoltagePrices.Length == 0)
        {
            return [];
        }

        // Beside each angle: the sizes of the terms on the way to it, and of the reactances.
        var angles = new (double Angle, double Terms, double Reactance)[books.Prices.Length];
        foreach ((int node, int parent, int line) in forest)
        {
            (double drop, double terms, double reactance) = Across(line, row);
            double angle = angles[parent].Angle + (indexed.LineFrom[line] == parent ? -drop : drop);
            angles[node] = (angle, angles[parent].Terms + terms, angles[parent].Reactance + reactance);
        }

        double[] revenues = new double[layout.Flows.Length];
        double[] unpaid = new double[angles.Length];
        foreach ((int line, int fork) in closing)
        {
            (int from, int to) = (indexed.LineFrom[line], indexed.LineTo[line]);
            (double drop, double terms, double reactance) = Across(line, row);
            double missed = drop - (angles[from].Angle - angles[to].Angle);
            terms += angles[from].Terms + angles[to].Terms - (2 * angles[fork].Terms);
            reactance += angles[from].Reactance + angles[to].Reactance - (2 * angles[fork].Reactance);
            if (!books.Holds(missed, terms, (books.Dust * reactance) + (1e-15 * angles[fork].Terms)))
            {
                books.Fault(
                    $"line {Quote(indexed.Source.Lines[line].Id)} breaks the voltage law: its flow needs an angle of {Number(drop)} "
                    + $"across it, and the other lines give {Number(drop - missed)}");
            }

            double price = row[layout.VoltagePrices.Start + line];
            books.Ledger.AddRegret(price * missed);
            revenues[line] = price * indexed.Source.Lines[line].Reactance;
            unpaid[to] += price;
            unpaid[from] -= price;
        }

        foreach ((int node, int parent, int line) in Enumerable.Reverse(forest))
        {
            revenues[line] = (indexed.LineFrom[line] == node ? unpaid[node] : -unpaid[node]) * indexed.Source.Lines[line].Reactance;
            unpaid[parent] += unpaid[node];
        }

        return revenues;
    }

    /// <summary>The angle that a line's flow needs across it, the size of that sum's terms, and the size of its reactance.</summary>
    private (double Drop, double Terms, double Reactance) Across(int at, double[] row)
    {
        Line line = indexed.Source.Lines[at];
        double drop = line.Reactance * row[layout.Flows.Start + at];
        return (drop + line.PhaseShift, Math.Abs(drop) + Math.Abs(line.PhaseShift), Math.Abs(line.Reactance));
    }

    private void Span(int[] lines)
    {
        int count = indexed.Source.Nodes.Count;
        ILookup<int, int> at = lines.SelectMany(line => (int[])[indexed.LineFrom[line], indexed.LineTo[line]], (line, node) => (line, node))
            .ToLookup(end => end.node, end => end.line);
        int[] depths = new int[count];
        int[] parents = new int[count];
        var queue = new Queue<int>();
        foreach (int root in Enumerable.Range(0, count).Where(node => depths[node] == 0))
        {
            depths[root] = 1;
            queue.Enqueue(root);
            while (queue.TryDequeue(out int node))
            {
                foreach (int line in at[node])
                {
                    int other = indexed.LineFrom[line] + indexed.LineTo[line] - node;
                    if (depths[other] == 0)
                    {
                        depths[other] = depths[node] + 1;
                        parents[other] = node;
                        forest.Add((other, node, line));
                        queue.Enqueue(other);
                    }
                }
            }
        }

        foreach (int line in lines.Except(forest.Select(branch => branch.Line)))
        {
            (int one, int other) = (indexed.LineFrom[line], indexed.LineTo[line]);
            while (one != other)
            {
                (one, other) = depths[one] >= depths[other] ? (parents[one], other) : (one, parents[other]);
            }

            closing.Add((line, one));
        }
    }
}
