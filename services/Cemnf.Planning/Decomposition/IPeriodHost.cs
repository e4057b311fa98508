using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>Keeps groups of periods somewhere else, each in a <see cref="GroupWorker"/>.</summary>
internal interface IPeriodHost
{
    /// <summary>Hands each group over as a scenario with only its periods.</summary>
    void Open(IEnumerable<Scenario> groups);

    /// <summary>Runs every group at the same capacities.</summary>
    GroupReport[] Try(double[] built);
}
