using Cemnf.Tests;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Cemnf.Tests;

/// <summary>
/// Starts the collections that take minutes, so that none of them is left to run alone at the end. The failure tests come last, side by
/// side, since they must not be starved while they watch for the moment to strike.
/// </summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest = [nameof(Cli.InstalledTool), nameof(Serving.ClusterEngineTests), nameof(Browser.Dashboard)];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
    [
        .. testCollections.OrderBy(collection => collection.TestCollectionDisplayName.Contains(nameof(Serving.FailureTests)))
            .ThenBy(collection => Longest.TakeWhile(name => !collection.TestCollectionDisplayName.Contains(name)).Count()),
    ];
}
