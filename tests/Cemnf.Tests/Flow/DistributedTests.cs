using Cemnf.Flow.Distributed;
using Cemnf.Planning;
using Cemnf.Planning.Families;

namespace Cemnf.Tests.Flow;

/// <summary>The protocol between blocks, without a cluster around it.</summary>
public class DistributedTests
{
    [Fact]
    public void Blocks_of_any_size_reach_the_answer_of_the_threads()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            FlowNetwork network = RandomNetworkTests.RandomNetwork(new Random(seed), mostNodes: seed % 10 == 0 ? 150 : 20);
            var settings = new SolveSettings { Threads = 1, Host = new MemoryHost(), BlockSize = seed % 3 == 0 ? null : seed % 9 };

            (FlowSolution expected, FlowSolution solution) = (network.Solve(), NetworkSolver.Solve(
                network, settings, TestContext.Current.CancellationToken));

            Assert.Equal((seed, expected.Status, expected.ExactTotalCost), (seed, solution.Status, solution.ExactTotalCost));
        }
    }

    [Fact]
    public void A_solve_goes_on_from_its_own_checkpoint_and_from_no_other()
    {
        (Scenario scenario, Scenario other) = (PlanarFamily.Generate(2000, seed: 1), PlanarFamily.Generate(2000, seed: 2));
        var settings = new SolveSettings { Host = new MemoryHost(), BlockSize = 400 };
        using var crash = new CancellationTokenSource();
        Planner.Solve(scenario, settings with { Progress = step => (step.Phase == 3 ? crash : null)?.Cancel() }, crash.Token);

        Plan resumed = Planner.Solve(scenario, settings, TestContext.Current.CancellationToken);

        Assert.Equal(scenario.Solve().Stats.Phases - 2, resumed.Stats.Phases);
        Given.AssertClose(scenario.Solve().TotalCost, resumed.TotalCost);
        Given.AssertClose(other.Solve().TotalCost, Planner.Solve(other, settings, TestContext.Current.CancellationToken).TotalCost);
    }

    private sealed class MemoryHost : IBlockHost
    {
        private byte[]? saved;

        public int PreferredBlocks => 6;

        public int Cores => 1;

        public IBlockGroup Open(IReadOnlyList<byte[]> descriptions) =>
            new Group([.. descriptions.Select(each => IBlockWorker.For(each, default))]);

        public byte[]? LoadCheckpoint() => saved;

        public void SaveCheckpoint(byte[] checkpoint) => saved = checkpoint;
    }

    private sealed class Group(List<IBlockWorker> workers) : IBlockGroup
    {
        public byte[][] Execute(IReadOnlyList<int> blocks, Func<int, byte[]> orderFor) =>
        [
            .. blocks.Select(block =>
            {
                (byte[] reply, List<Letter> letters) = workers[block].Execute(orderFor(block));
                letters.ForEach(letter => workers[letter.To].Receive(letter.Content));
                return reply;
            }),
        ];

        public void Dispose() => workers.Clear();
    }
}
