using Cemnf.Tests.Cli;
using Cemnf.Tests.Serving;

namespace Cemnf.Tests.Shipping;

/// <summary>Each test builds the wheel, installs it outside the checkout, and runs the package's own tests against a server.</summary>
public sealed class PythonPackageTests(LocalServer server) : IClassFixture<LocalServer>, IDisposable
{
    private const string Debian = "/usr/bin/python3";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_client_works_without_PyPSA_and_has_every_field_of_the_protos()
    {
        await InstallAsync();

        Command tested = await RunAsync(Debian, "-m", "unittest", "source/tests/test_client.py");
        Command fields = await RunAsync(Debian, "-c", """
            import importlib, pkgutil, cemnf.v1
            for each in pkgutil.iter_modules(cemnf.v1.__path__):
                for message in importlib.import_module(f"cemnf.v1.{each.name}").DESCRIPTOR.message_types_by_name.values():
                    print(*(field.full_name for field in message.fields), sep="\n")
            """);

        Assert.Matches(@"Ran [1-9]\d* tests", tested.Expect(0).Error);
        Assert.True(File.Exists(scratch["site/cemnf/py.typed"]));

        // If this fails, run clients/python/generate.sh.
        Assert.Equal(
            typeof(Plan).Assembly.GetExportedTypes().Select(type => type.GetProperty("Descriptor")?.GetValue(null))
                .OfType<Google.Protobuf.Reflection.MessageDescriptor>().SelectMany(message => message.Fields.InDeclarationOrder())
                .Select(field => field.FullName).Order(),
            fields.Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
    }

    [Fact]
    public async Task PyPSA_agrees_with_the_networks_that_we_solve_and_write()
    {
        string? python = Environment.GetEnvironmentVariable("CEMNF_PYPSA_PYTHON");
        Assert.SkipWhen(python is null, "CEMNF_PYPSA_PYTHON does not name a Python that has PyPSA, grpcio and protobuf.");
        await InstallAsync();

        Command tested = await RunAsync(python, "-m", "unittest", "source/tests/test_pypsa.py");

        Assert.Matches(@"Ran [1-9]\d* tests", tested.Expect(0).Error);
    }

    private async Task InstallAsync()
    {
        Assert.SkipUnless(
            ((string[])["build", "pip", "wheel", "grpc", "pandas"]).All(name => Directory.Exists($"/usr/lib/python3/dist-packages/{name}")),
            "Debian's python3-build, python3-pip, python3-wheel, python3-grpcio and python3-pandas are not installed.");
        (await Command.Program(scratch.Folder, "cp", "-r", Path.Combine(Checkout.Root, "clients", "python"), "source")).Expect(0);
        (await RunAsync(Debian, "-m", "build", "--wheel", "--no-isolation", "--outdir", "wheels", "source")).Expect(0);
        string wheel = Directory.GetFiles(scratch["wheels"]).Single();
        (await RunAsync(Debian, "-m", "pip", "install", "--no-index", "--no-deps", "--target", "site", wheel)).Expect(0);
    }

    private Task<Command> RunAsync(string python, params string[] arguments) => Command.ProgramWith(
        new Dictionary<string, string>
        {
            ["PYTHONPATH"] = scratch["site"],
            ["CEMNF_SERVER"] = $"{server.Settings.GrpcUrl}",
            ["CEMNF_COMMAND"] = Given.Program,
            ["EXAMPLES"] = Checkout.Example(""),
        },
        scratch.Folder, python, arguments);
}
