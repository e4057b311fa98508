namespace Cemnf.Checking;

/// <summary>What a checker found. Threads may add faults at the same time.</summary>
internal sealed class Verdict
{
    private const int MostKept = 50;

    private readonly List<string> faults = [];

    /// <summary>The first faults.</summary>
    public IReadOnlyList<string> Faults => faults;

    public long FaultCount { get; private set; }

    public bool Holds => FaultCount == 0;

    /// <summary>For a plan: what the prices prove that no plan can cost less than.</summary>
    public double LowerBound { get; set; }

    /// <summary>Whether the check got as far as <see cref="LowerBound"/>.</summary>
    public bool HasBound { get; set; }

    /// <summary>For a plan: what its sums of money may be off by.</summary>
    public double Rounding { get; set; }

    public void Fault(string message)
    {
        lock (faults)
        {
            if (++FaultCount <= MostKept)
            {
                faults.Add(message);
            }
        }
    }
}
