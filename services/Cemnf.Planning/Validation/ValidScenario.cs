using Cemnf.Checking;

namespace Cemnf.Planning.Validation;

/// <summary>A scenario that has passed validation. Nothing may change it.</summary>
internal sealed record ValidScenario : IndexedScenario
{
    /// <summary>Whether a generator or a line sets a field that a plain transport model has no use for.</summary>
    public required bool HasFurtherFields { get; init; }

    /// <summary>Whether anything can be built at no cost.</summary>
    public required bool HasFreeOptions { get; init; }

    /// <summary>How the requirements nest.</summary>
    public required RequirementTree Requirements { get; init; }

    /// <summary>By limit: the elements that it counts.</summary>
    public required LimitTerm[][] LimitTerms { get; init; }

    /// <summary>By limit: the periods that it names, if any.</summary>
    public required HashSet<int>[] LimitPeriods { get; init; }

    /// <summary>What is allowed but looks unintended.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }
}
