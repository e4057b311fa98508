using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>A scenario that has passed validation, with its references turned into positions. Nothing may change it.</summary>
/// <param name="Source">The scenario itself.</param>
/// <param name="GeneratorNode">By generator.</param>
/// <param name="LineFrom">By line.</param>
/// <param name="LineTo">By line.</param>
/// <param name="RequirementNode">By requirement; <see cref="None"/> for the whole network.</param>
/// <param name="Requirements">How the requirements nest.</param>
/// <param name="Warnings">What is allowed but looks unintended.</param>
internal sealed record ValidScenario(
    Scenario Source,
    int[] GeneratorNode,
    int[] LineFrom,
    int[] LineTo,
    int[] RequirementNode,
    RequirementTree Requirements,
    IReadOnlyList<string> Warnings)
{
    public const int None = -1;

    /// <exception cref="InputException">The scenario has periods or profiles.</exception>
    public ValidScenario OnePeriod() => Source.Periods.Count == 0 && Source.Profiles.Count == 0
        ? this
        : throw new InputException(
            [new Mistake("periods and profiles cannot be solved yet; remove them to plan for one moment.", "periods")]);
}
