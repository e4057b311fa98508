using Cemnf.Barrier.Blocks;
using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Newton;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Iteration;

/// <summary>One of the two directions at hand, as far as it is not in the blocks.</summary>
/// <param name="Number">0 or 1.</param>
/// <param name="Border">Its steps of the whole border.</param>
/// <param name="Forces">What is still unbalanced there: forces on amounts, and the limits' excesses.</param>
internal sealed record Heading(int Number, double[] Border, double[] Forces)
{
    public Tally Tally { get; set; }

    /// <summary>The longest step in the amounts, up to 1.</summary>
    public double Primal => 1 / Math.Max(Tally.PrimalUse, 1);

    public double Dual => 1 / Math.Max(Tally.DualUse, 1);
}

/// <summary>
/// The present point, over all blocks and the border, and the Newton system there. The whole border is the shared variables, each
/// block's last levels, and the limits' prices.
/// </summary>
internal sealed class Iterate
{
    /// <summary>An amount with no bound is taken to stay within this many times the largest.</summary>
    private const double Horizon = 10;

    private const int MostRefinements = 3;

    private readonly Arrangement arranged;
    private readonly Shape shape;
    private readonly Partition blocks;
    private readonly SharedVariables shared;
    private readonly BorderSystem system;

    /// <summary>By block, and by place in its border: the place in the whole one.</summary>
    private readonly int[][] places;

    /// <summary>By block: its latest report.</summary>
    private double[][] ends = [];
    private double[] saved = [];

    public Iterate(Arrangement arranged, Partition blocks)
    {
        this.arranged = arranged;
        this.blocks = blocks;
        shape = arranged.Shape;
        shared = new SharedVariables(arranged.Options, arranged.Limits());
        system = new BorderSystem(shared.Count + (blocks.Count * shape.Levels), shape.Limits);
        places = new int[blocks.Count][];
        for (int block = 0; block < blocks.Count; block++)
        {
            IEnumerable<int> Levels(int of) => Enumerable.Range(shared.Count + (of % blocks.Count * shape.Levels), shape.Levels);
            places[block] = [.. Enumerable.Range(system.FirstPrice, shape.Limits), .. Enumerable.Range(0, shape.Options),
                .. Levels(block + blocks.Count - 1), .. Levels(block)];
        }
    }

    /// <summary>What the latest survey found.</summary>
    public Tally Tally { get; private set; }

    /// <summary>Takes the starting point. Returns the number of bounds, and the most that amounts within a horizon could cost.</summary>
    public Tally Start(double product, double horizon)
    {
        var order = new Order(Verb.Start) { Product = product, Horizon = horizon };
        Tally own = shared.Start(order, arranged.Periods);
        return own + Change(order);
    }

    /// <summary>Works out the residuals, the bound and the compliances. It must follow each change of the point.</summary>
    public Tally Survey(double product, bool projects = false)
    {
        var order = new Order(Verb.Survey) { Product = product, Projects = projects, Horizon = Horizon * Math.Max(Tally.LargestAmount, 1) };
        (Tally tally, ends) = blocks.Tell(order, WithNeighbours);
        double[] sums = Collect(ends);
        tally += shared.Survey(order, sums.AsSpan(system.FirstPrice), sums);
        return Tally = tally with { Cost = tally.Cost + arranged.FixedCost };
    }

    public void Factor()
    {
        double[][] matrices = blocks.Tell(new Order(Verb.Factor), WithNeighbours).Values;
        system.Clear();
        for (int block = 0; block < blocks.Count; block++)
        {
            system.Add(matrices[block], places[block]);
        }

        shared.AddTo(system);
        system.Factor();
    }

    /// <summary>Finds a direction, in the place that <paramref name="before"/> does not take.</summary>
    public Heading StartDirection(Order order, Heading? before)
    {
        order = order with { Verb = Verb.StartDirection, Direction = 1 - (before?.Number ?? 1) };
        var heading = new Heading(order.Direction, new double[system.Size], new double[system.Size]);
        shared.StartDirection(order, before?.Border ?? [], heading.Forces);
        Absorb(heading, blocks.Tell(order).Values);
        Move(heading);
        return heading;
    }

    /// <summary>Solves again for what a direction misses, while that is above a tolerance and falls. Returns what it then misses.</summary>
    public double Refine(Heading heading, double tolerance)
    {
        double before = double.PositiveInfinity;
        for (int round = 0; ; round++)
        {
            double missed = blocks.Tell(new Order(Verb.Measure) { Direction = heading.Number }).Tally.Imbalance;
            for (int limit = 0; limit < shape.Limits; limit++)
            {
                missed = Math.Max(missed, Math.Abs(heading.Forces[system.FirstPrice + limit]) / arranged.Periods);
            }

            if (!(missed > tolerance && missed < before / 2) || round == MostRefinements)
            {
                return missed;
            }

            before = missed;
            Absorb(heading, blocks.Tell(new Order(Verb.Refine) { Direction = heading.Number }).Values);
            Move(heading);
        }
    }

    public void Step(Heading heading, double primal, double dual)
    {
        var order = new Order(Verb.Step) { Direction = heading.Number, Primal = primal, Dual = dual };
        shared.Step(order, heading.Border, heading.Border.AsSpan(system.FirstPrice));
        Change(order);
    }

    /// <inheritdoc cref="Verb.Seat"/>
    public void Seat(Order order, Heading? heading, int[] closed)
    {
        order = order with { Verb = Verb.Seat, Direction = heading?.Number ?? 0, Primal = heading is null ? 0 : 1 };
        shared.Seat(order, heading?.Border ?? [], closed);
        Change(order);
    }

    /// <inheritdoc cref="SharedVariables.Built"/>
    public double[] Built() => shared.Built();

    public void Save()
    {
        saved = shared.State;
        blocks.Tell(new Order(Verb.Save));
    }

    public void Restore()
    {
        shared.State = saved;
        Change(new Order(Verb.Restore));
    }

    public StagedSolution Solution()
    {
        StagedSolution solution = arranged.Begin(shared.Border());
        int length = (shape.Columns.Length + shape.Rows) * Lanes.Count;
        blocks.Stream(Verb.Read, length, (_, _) => [], (first, values) =>
        {
            for (int group = 0; group * length < values.Length; group++)
            {
                arranged.Fill(solution, first + group, values.AsSpan(group * length, length));
            }
        });
        return solution;
    }

    /// <summary>How many numbers the whole point has.</summary>
    public long Length => ((long)Arena.Vectors(arranged.Periods) * NumbersInGroup) + shared.State.Length;

    /// <summary>Writes the whole point, in an order that does not depend on the blocks.</summary>
    public void Export(Action<long, double[]> write)
    {
        write(0, shared.State);
        blocks.Stream(Verb.Export, NumbersInGroup, (_, _) => [], (first, values) => write(values.Length == 0 ? 0 : Offset(first), values));
    }

    public void Import(Func<long, int, double[]> read)
    {
        shared.State = read(0, shared.State.Length);
        blocks.Stream(
            Verb.Import, NumbersInGroup, (first, count) => count == 0 ? [] : read(Offset(first), count * NumbersInGroup), (_, _) => { });
        Change(new Order(Verb.Import));
    }

    private int NumbersInGroup => Point.LengthOfGroup(shape) * Lanes.Count;

    private long Offset(int group) => shared.State.Length + ((long)group * NumbersInGroup);

    private Tally Change(Order order)
    {
        double[] border = order.Verb is Verb.Start or Verb.Seat ? shared.Border() : [];
        (Tally tally, ends) = blocks.Tell(order, _ => border);
        return tally;
    }

    /// <summary>
    /// A block's border with the prices and options, and with what its neighbours last reported of the levels that they share.
    /// </summary>
    private double[] WithNeighbours(int block) =>
    [
        .. shared.Border(),
        .. ends[(block + blocks.Count - 1) % blocks.Count].AsSpan(shape.FirstEnd, shape.Levels),
        .. ends[(block + 1) % blocks.Count].AsSpan(shape.FirstStart, shape.Levels),
    ];

    private double[] Collect(double[][] reports)
    {
        double[] sums = new double[system.Size];
        for (int block = 0; block < blocks.Count; block++)
        {
            for (int place = 0; place < shape.Width; place++)
            {
                sums[places[block][place]] += reports[block][place];
            }
        }

        return sums;
    }

    /// <summary>Forces add up from sweep to sweep, but the limits' sums are always those of the whole direction.</summary>
    private void Absorb(Heading heading, double[][] reports)
    {
        double[] sums = Collect(reports);
        for (int place = 0; place < sums.Length; place++)
        {
            heading.Forces[place] = sums[place] + (place < system.FirstPrice ? heading.Forces[place] : 0);
        }

        shared.AddExcess(heading.Border, heading.Forces.AsSpan(system.FirstPrice));
    }

    private void Move(Heading heading)
    {
        double[] move = system.Solve(heading.Forces);
        for (int place = 0; place < move.Length; place++)
        {
            move[place] = place < shared.Count && shared.Curvatures[place] == Linearisation.Immovable ? 0 : move[place];
            heading.Border[place] += move[place];
        }

        for (int at = 0; at < shared.Count; at++)
        {
            heading.Forces[at] += shared.Earnings(at, move.AsSpan(system.FirstPrice)) - (shared.Curvatures[at] * move[at]);
        }

        (Tally tally, double[][] reports) = blocks.Tell(
            new Order(Verb.Move) { Direction = heading.Number }, block => Array.ConvertAll(places[block], place => move[place]));
        Absorb(heading, reports);
        heading.Tally = tally + shared.TestRatios(heading.Number, heading.Border);
    }
}
