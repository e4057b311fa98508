using Cemnf.Flow;
using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Cemnf.Tests.Flow;

public class RandomNetworkTests
{
    [Theory]
    [InlineData(0, 1500, 8)]
    [InlineData(2000, 600, 40)]
    [InlineData(3000, 40, 400)]
    public void Any_network_agrees_with_an_LP_however_it_is_cut(int firstSeed, int count, int mostNodes)
    {
        var statuses = new HashSet<SolveStatus>();
        for (int seed = firstSeed; seed < firstSeed + count; seed++)
        {
            FlowNetwork network = RandomNetwork(new Random(seed), mostNodes);
            (SolveStatus status, double cost) = Reference(network);
            statuses.Add(status);
            foreach (FlowSolution solution in new[] { network.Solve(), network.Solve(threads: 2, blockSize: 1 + (seed % 7)) })
            {
                Assert.True(status == solution.Status, $"Seed {seed}: expected {status}, got {solution.Status}.");
                Given.AssertClose(cost, solution.TotalCost, 1e-9, $"Seed {seed}.");
            }
        }

        Assert.Equal(3, statuses.Count);
    }

    [Fact]
    public void A_dense_network_solved_on_its_cheapest_arcs_agrees_with_an_LP()
    {
        var statuses = new HashSet<SolveStatus>();
        for (int seed = 0; seed < 16; seed++)
        {
            // Tight arcs make the cheapest few too few, and the last customer may want more than its arcs can bring.
            var random = new Random(seed);
            const int Side = 130;
            long[] amounts = [.. Enumerable.Range(0, Side).Select(_ => random.NextInt64(1, 40))];
            amounts[^1] += seed % 4 == 0 ? 200 : 0;
            FlowNetwork network = Given.Network(
                [.. Enumerable.Reverse(amounts), .. amounts.Select(amount => -amount)],
                from source in Enumerable.Range(0, Side)
                from sink in Enumerable.Range(Side, Side)
                let lower = random.Next(3000) == 0 ? 1 : 0
                select new Arc(source, sink, lower, seed % 2 == 0 ? 1 : 50, random.Next(-20, 1000) + (seed % 3 * source * sink / 20)));
            (SolveStatus status, double cost) = Reference(network);
            statuses.Add(status);

            FlowSolution solution = network.Solve(threads: 2);

            Assert.Equal((seed, status, cost), (seed, solution.Status, solution.TotalCost));
        }

        Assert.Equal(2, statuses.Count);
    }

    /// <summary>Has lower bounds of either sign, negative costs, parallel arcs, self-loops, and unlimited and empty arcs.</summary>
    internal static FlowNetwork RandomNetwork(Random random, int mostNodes)
    {
        int nodes = random.Next(1, mostNodes + 1);
        (int mostCost, int mostFlow) = (random.GetItems([1, 10, 1_000_000], 1)[0], random.GetItems([2, 30, 100_000], 1)[0]);
        (double negative, double unlimited) = (random.GetItems([0, 0.05, 0.4], 1)[0], random.GetItems([0, 0.1, 0.6], 1)[0]);
        int reach = random.Next(2) == 0 ? nodes : 4;
        long[] supply = new long[nodes];
        var arcs = new List<Arc>();
        for (int count = random.Next(((random.Next(4) == 0 ? 16 : 4) * nodes) + 1); arcs.Count < count;)
        {
            int from = random.Next(nodes);
            int to = Math.Abs(from + random.Next(-reach, reach)) % nodes;
            long lower = random.Next(5) == 0 ? random.Next(-mostFlow, mostFlow) : 0;
            long room = random.Next(mostFlow + 1);
            long cost = random.Next(mostCost + 1) * (random.NextDouble() < negative ? -1 : 1);
            arcs.Add(new Arc(from, to, lower, random.NextDouble() < unlimited ? Arc.Unlimited : lower + room, cost));

            // The supplies are those of some flow, so the network is feasible until they are disturbed.
            long flow = lower + (random.Next(3) * room / 2);
            supply[from] += flow;
            supply[to] -= flow;
        }

        long disturbance = random.Next(3) == 0 ? random.Next(2 * mostFlow) : 0;
        supply[random.Next(nodes)] += disturbance;
        supply[random.Next(nodes)] -= random.Next(10) == 0 ? 0 : disturbance;
        return Given.Network(supply, arcs);
    }

    private static (SolveStatus, double) Reference(FlowNetwork network)
    {
        using var solver = LpSolver.CreateSolver("GLOP");
        Constraint[] balance = [.. network.Nodes.Select(node => solver.MakeConstraint(node.Supply, node.Supply))];
        Variable[] flows = [.. network.Arcs.Select(
            arc => solver.MakeNumVar(arc.Lower, arc.HasUpper ? arc.Upper : double.PositiveInfinity, ""))];
        foreach ((FlowArc arc, Variable flow) in network.Arcs.Zip(flows).Where(pair => pair.First.From != pair.First.To))
        {
            balance[arc.From].SetCoefficient(flow, 1);
            balance[arc.To].SetCoefficient(flow, -1);
        }

        // Feasibility first, because an LP solver may not tell an infeasible problem from an unbounded one.
        if (solver.Solve() != LpSolver.ResultStatus.OPTIMAL)
        {
            return (SolveStatus.Infeasible, 0);
        }

        foreach ((FlowArc arc, Variable flow) in network.Arcs.Zip(flows))
        {
            solver.Objective().SetCoefficient(flow, arc.Cost);
        }

        return solver.Solve() == LpSolver.ResultStatus.OPTIMAL
            ? (SolveStatus.Optimal, network.Arcs.Zip(flows, (arc, flow) => arc.Cost * Math.Round(flow.SolutionValue())).Sum())
            : (SolveStatus.Unbounded, 0);
    }
}
