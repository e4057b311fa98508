namespace Cemnf.Flow.Distributed;

/// <summary>Somewhere to run <see cref="IBlockWorker"/>s that share no memory, such as the grains of a cluster.</summary>
internal interface IBlockHost : ICheckpoints
{
    /// <summary>How many blocks keep the host busy, when each may have threads of its own.</summary>
    int PreferredBlocks { get; }

    /// <summary>For all blocks together.</summary>
    int Cores { get; }

    /// <summary>Starts a worker from each description. Workers deliver their letters to each other by their positions here.</summary>
    IBlockGroup Open(IReadOnlyList<byte[]> descriptions);
}

/// <summary>A part of a graph, with only its own data.</summary>
internal interface IBlockWorker
{
    int EdgeCount { get; }

    /// <summary>Whether it has relaxed anything.</summary>
    bool DidWork { get; }

    static IBlockWorker For(byte[] description, CancellationToken cancellation) => BitConverter.ToInt32(description) == SubtreeWorker.Mark
        ? new SubtreeWorker(description, cancellation)
        : new BlockWorker(description, cancellation);

    /// <summary>May be called while an order runs.</summary>
    void Receive(byte[] letter);

    (byte[] Reply, List<Letter> Letters) Execute(byte[] request);
}

/// <summary>The workers of one graph. Disposing it releases them.</summary>
internal interface IBlockGroup : IDisposable
{
    /// <summary>Runs an order on each of some workers at once. Returns their replies, once all their letters are delivered.</summary>
    byte[][] Execute(IReadOnlyList<int> blocks, Func<int, byte[]> orderFor);
}

/// <summary>Keeps what a solve has reached, so that another attempt can go on from there.</summary>
internal interface ICheckpoints
{
    /// <summary>What an earlier attempt saved last, if anything.</summary>
    byte[]? LoadCheckpoint();

    void SaveCheckpoint(byte[] checkpoint);
}
