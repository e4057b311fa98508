using Cemnf.Flow.Distributed;

namespace Cemnf.Planning.Decomposition;

/// <summary>
/// A cut for the master. Constant − slopes·built is at most the running cost of a group of periods; or, for a need, at most 0.
/// </summary>
/// <param name="Constant">Its value with nothing built.</param>
/// <param name="Decisions">Those whose slope is not 0.</param>
/// <param name="Slopes">For each of those, above 0.</param>
internal sealed record Inequality(double Constant, int[] Decisions, double[] Slopes)
{
    /// <summary>For a bound on cost: whose.</summary>
    public int Group { get; init; }

    /// <summary>For a bound on cost: the trial whose prices gave it.</summary>
    public int Trial { get; init; }

    /// <summary>For a need: the nodes that have it.</summary>
    public int[] Nodes { get; init; } = [];

    /// <summary>For a need: when.</summary>
    public int Period { get; init; }

    /// <summary>For a need: 1 for a shortage, and −1 for a surplus.</summary>
    public int Sign { get; init; }

    public bool IsNeed => Nodes.Length > 0;

    public static Inequality Of(double constant, double[] slopes)
    {
        int[] decisions = [.. Enumerable.Range(0, slopes.Length).Where(decision => slopes[decision] > 0)];
        return new Inequality(constant, decisions, Array.ConvertAll(decisions, decision => slopes[decision]));
    }

    private static Inequality Read(ref WireReader wire) => new(wire.Take<double>(), wire.TakeAll<int>(), wire.TakeAll<double>())
    {
        Group = wire.Take<int>(),
        Trial = wire.Take<int>(),
        Nodes = wire.TakeAll<int>(),
        Period = wire.Take<int>(),
        Sign = wire.Take<int>(),
    };

    public static List<Inequality> ReadAll(ref WireReader wire)
    {
        var all = new List<Inequality>();
        for (int count = wire.Take<int>(); count > 0; count--)
        {
            all.Add(Read(ref wire));
        }

        return all;
    }

    public static void WriteAll(WireWriter wire, IReadOnlyCollection<Inequality> all)
    {
        wire.Put(all.Count);
        foreach (Inequality each in all)
        {
            wire.Put(each.Constant).PutAll<int>(each.Decisions).PutAll<double>(each.Slopes)
                .Put(each.Group).Put(each.Trial).PutAll<int>(each.Nodes).Put(each.Period).Put(each.Sign);
        }
    }

    public double At(double[] built)
    {
        double value = Constant;
        for (int term = 0; term < Slopes.Length; term++)
        {
            value -= Slopes[term] * built[Decisions[term]];
        }

        return value;
    }
}
