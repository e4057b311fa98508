using Cemnf.V1;

namespace Cemnf.Checking;

/// <summary>A scenario with no mistakes, and the positions of the nodes that its elements name. Nothing may change it.</summary>
internal record IndexedScenario
{
    public const int None = -1;

    public required Scenario Source { get; init; }

    public required int[] GeneratorNode { get; init; }

    public required int[] LineFrom { get; init; }

    public required int[] LineTo { get; init; }

    public required int[] ConverterFrom { get; init; }

    /// <summary>By converter, and then by outlet.</summary>
    public required int[][] OutletNodes { get; init; }

    public required int[] StoreNode { get; init; }

    /// <summary><see cref="None"/> stands for the whole network.</summary>
    public required int[] RequirementNode { get; init; }
}
