using Cemnf.Flow.Distributed;

namespace Cemnf.Solver.Cluster;

/// <summary>Runs one attempt's blocks of subnodes as grains.</summary>
internal sealed class GrainBlockHost(Crew crew) : IBlockHost
{
    /// <summary>The run's own silo drains the separators between blocks, so a silo gets only one. A silo that is alone has two.</summary>
    public int PreferredBlocks => Math.Max(crew.Addresses.Length, 2);

    /// <summary>Each silo is taken to be like this one.</summary>
    public int Cores => Environment.ProcessorCount * crew.Addresses.Length;

    public IBlockGroup Open(IReadOnlyList<byte[]> descriptions) => new Group(crew, [.. crew.Hire<ISubnodeGrain>(descriptions)]);

    public byte[]? LoadCheckpoint() => crew.LoadCheckpoint();

    public void SaveCheckpoint(byte[] checkpoint) => crew.SaveCheckpoint(checkpoint);

    private sealed record Group(Crew Crew, IPartGrain[] Grains) : IBlockGroup
    {
        public byte[][] Execute(IReadOnlyList<int> blocks, Func<int, byte[]> orderFor) =>
            Crew.Execute([.. blocks.Select(block => (Grains[block], orderFor(block)))]);

        public void Dispose() => Crew.Release(Grains);
    }
}
