using Cemnf.Flow.Distributed;
using Cemnf.Hosting;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Cemnf.Solver.Cluster;

/// <summary>One block of subnodes. It replies to an order once its letters have reached the neighbours.</summary>
[Alias("cemnf.subnodes")]
internal interface ISubnodeGrain : IPartGrain
{
    [Alias("deliver")]
    [AlwaysInterleave]
    Task DeliverAsync([Immutable] byte[] letter);
}

[RandomPlacement]
internal sealed class SubnodeGrain(GrainLeases leases, Silos silos) : PartGrain<IBlockWorker>(leases, silos), ISubnodeGrain
{
    /// <summary>About what an order reads for each edge of the block.</summary>
    private const int BytesPerEdge = 72;

    public override async Task<Immutable<byte[]>> ExecuteAsync(byte[] order)
    {
        IBlockWorker block = Worker;
        (byte[] reply, List<Letter> letters) =
            await Compute.RunAsync((long)BytesPerEdge * block.EdgeCount, Own(() => block.Execute(order)));
        string key = this.GetPrimaryKeyString();
        string graph = key[..key.LastIndexOf('/')];
        await Task.WhenAll(
            letters.Select(letter => GrainFactory.GetGrain<ISubnodeGrain>($"{graph}/{letter.To}").DeliverAsync(letter.Content)));
        (DidWork, BytesSent) = (block.DidWork, BytesSent + letters.Sum(letter => (long)letter.Content.Length));
        return reply.AsImmutable();
    }

    public Task DeliverAsync(byte[] letter)
    {
        IBlockWorker block = Worker;
        return Own(() =>
        {
            block.Receive(letter);
            return Task.CompletedTask;
        })();
    }

    protected override IBlockWorker NewWorker(byte[] description) => IBlockWorker.For(description, Released);
}
