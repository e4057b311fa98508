namespace Cemnf.Reference;

/// <summary>Where the tests and benchmarks find files.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Public benchmark cases with known optima. Their terms keep them out of the repository.</summary>
    public static string Cases { get; } =
        Environment.GetEnvironmentVariable("CEMNF_CASES") ?? Path.GetFullPath(Path.Combine(Root, "..", "shared", "cases"));

    public static bool HasCases => File.Exists(Path.Combine(Cases, "expected.tsv"));

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "CemnfPlatform.sln"))
        ? folder
        : FindRoot(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("This must run inside the checkout."));
}
