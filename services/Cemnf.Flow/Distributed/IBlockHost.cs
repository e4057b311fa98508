namespace Cemnf.Flow.Distributed;

/// <summary>Somewhere to run <see cref="BlockWorker"/>s that share no memory, such as the grains of a cluster.</summary>
internal interface IBlockHost
{
    /// <summary>How many blocks keep the host busy.</summary>
    int PreferredBlocks { get; }

    /// <summary>Starts a worker from each description. Workers deliver their letters to each other by their positions here.</summary>
    IBlockGroup Open(IReadOnlyList<byte[]> descriptions);

    /// <summary>What <see cref="SaveCheckpoint"/> was last given for this run, perhaps in an earlier process.</summary>
    byte[]? LoadCheckpoint();

    void SaveCheckpoint(byte[] checkpoint);
}

/// <summary>The workers of one graph. Disposing it releases them.</summary>
internal interface IBlockGroup : IDisposable
{
    /// <summary>Runs an order on each of some workers at once. Returns their replies, once all their letters are delivered.</summary>
    byte[][] Execute(IReadOnlyList<int> blocks, Func<int, byte[]> orderFor);
}
