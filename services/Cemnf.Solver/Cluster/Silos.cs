namespace Cemnf.Solver.Cluster;

/// <summary>What this silo knows of the others.</summary>
internal sealed class Silos(IClusterMembershipService membership, ILocalSiloDetails details)
{
    public SiloAddress Local => details.SiloAddress;

    /// <summary>This one first.</summary>
    public List<SiloAddress> Live() => [Local, .. With(SiloStatus.Active).Where(silo => !silo.Equals(Local)).Order()];

    public List<string> Dead() => [.. With(SiloStatus.Dead).Select(silo => silo.ToParsableString())];

    private IEnumerable<SiloAddress> With(SiloStatus status) =>
        membership.CurrentSnapshot.Members.Values.Where(member => member.Status == status).Select(member => member.SiloAddress);
}
