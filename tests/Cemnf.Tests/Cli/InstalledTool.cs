namespace Cemnf.Tests.Cli;

[CollectionDefinition(nameof(InstalledTool))]
public sealed class InstalledToolUsers : ICollectionFixture<InstalledTool>;

/// <summary>The tool, packed from a clone of this checkout's files and installed elsewhere. The clone is then deleted.</summary>
public sealed class InstalledTool : IAsyncLifetime
{
    internal Scratch Home { get; } = new();

    internal string Program => Path.Combine(Home["tools"], "cemnf");

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(Given.OnPath("git") is null, "git is not installed.");
        using var work = new Scratch();
        async Task Run(string program, params string[] arguments) => (await Command.Program(work.Folder, program, arguments)).Expect(0);

        // A repository of its own, so that changes count before they are committed.
        string[] origin =
            ["--git-dir", work["origin"], "--work-tree", Checkout.Root, "-c", "user.name=test", "-c", "user.email=test@localhost"];
        await Run("git", "init", "--bare", "origin");
        await Run("git", [.. origin, "add", "--all"]);
        await Run("git", [.. origin, "commit", "--no-gpg-sign", "--no-verify", "--message", "The files as they are"]);
        await Run("git", "clone", new Uri(work["origin"]).AbsoluteUri, "clone");
        await Run("dotnet", "pack", "clone/services/Cemnf.Cli", "--output", "feed", "-nodeReuse:false");
        await Run("dotnet", "tool", "install", "Cemnf.Cli", "--source", work["feed"], "--tool-path", Home["tools"]);
        Directory.Move(work["clone/examples"], Home["examples"]);
    }

    public ValueTask DisposeAsync()
    {
        Home.Dispose();
        return ValueTask.CompletedTask;
    }

    internal Task<Command> Cemnf(params string[] arguments) => Command.Program(Home.Folder, Program, arguments);
}
