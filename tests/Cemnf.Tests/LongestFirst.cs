using Cemnf.Tests;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Cemnf.Tests;

/// <summary>Starts the collections that take minutes, so that none of them is left to run alone at the end.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest = [nameof(Cli.InstalledTool), nameof(Serving.ClusterEngineTests), nameof(Browser.Dashboard)];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderBy(collection => Longest.TakeWhile(name => !collection.TestCollectionDisplayName.Contains(name)).Count())];
}
