using Cemnf.Flow.Distributed;

namespace Cemnf.Planning.Decomposition;

/// <summary>Capacities that serve every period, and all that they cost.</summary>
internal sealed record Candidate(double[] Built, double Cost);

/// <summary>All that the decomposition has learnt, and so its checkpoint.</summary>
/// <param name="Trials">The capacities that were tried, in order.</param>
/// <param name="Cuts">What they showed.</param>
/// <param name="Centre">The cheapest feasible trial, which the next ones keep near.</param>
/// <param name="Best">The cheapest plan: a trial, less whatever it built and never used.</param>
internal sealed record Search(List<double[]> Trials, List<Inequality> Cuts, Candidate Centre, Candidate Best)
{
    /// <summary>A checkpoint of another layout is ignored. During an upgrade, one can come from another version.</summary>
    private const long Layout = 0x02_43_55_54_53;

    /// <summary>The penalty tells a checkpoint of the true costs from one of capped costs.</summary>
    public static Search? Read(byte[]? bytes, int groups, double penalty)
    {
        var wire = new WireReader(bytes);
        if (bytes is not { Length: >= 20 } || wire.Take<long>() != Layout || wire.Take<int>() != groups || wire.Take<double>() != penalty)
        {
            return null;
        }

        var trials = new List<double[]>();
        for (int count = wire.Take<int>(); count > 0; count--)
        {
            trials.Add(wire.TakeAll<double>());
        }

        return new Search(
            trials,
            Inequality.ReadAll(ref wire),
            new Candidate(wire.TakeAll<double>(), wire.Take<double>()),
            new Candidate(wire.TakeAll<double>(), wire.Take<double>()));
    }

    public byte[] ToBytes(int groups, double penalty)
    {
        WireWriter wire = new WireWriter().Put(Layout).Put(groups).Put(penalty).Put(Trials.Count);
        Trials.ForEach(trial => wire.PutAll<double>(trial));
        Inequality.WriteAll(wire, Cuts);
        return wire.PutAll<double>(Centre.Built).Put(Centre.Cost).PutAll<double>(Best.Built).Put(Best.Cost).ToArray();
    }
}
