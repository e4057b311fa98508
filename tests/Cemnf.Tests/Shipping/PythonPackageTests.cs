using Cemnf.Tests.Cli;
using Cemnf.Tests.Serving;

namespace Cemnf.Tests.Shipping;

public class PythonPackageTests(LocalServer server) : IClassFixture<LocalServer>
{
    private const string Python = "/usr/bin/python3";

    [Fact]
    public async Task The_wheel_is_installed_elsewhere_and_passes_its_tests_against_a_server()
    {
        Assert.SkipUnless(
            ((string[])["build", "pip", "wheel", "grpc", "xarray"]).All(name => Directory.Exists($"/usr/lib/python3/dist-packages/{name}")),
            "Debian's python3-build, python3-pip, python3-wheel, python3-grpcio and python3-xarray are not installed.");
        using var scratch = new Scratch();
        (await Command.Program(scratch.Folder, "cp", "-r", Path.Combine(Checkout.Root, "clients", "python"), "source")).Expect(0);
        (await Command.Program(scratch.Folder, Python, "-m", "build", "--wheel", "--no-isolation", "--outdir", "wheels", "source"))
            .Expect(0);
        string wheel = Directory.GetFiles(scratch["wheels"]).Single();
        (await Command.Program(scratch.Folder, Python, "-m", "pip", "install", "--no-index", "--no-deps", "--target", "site", wheel))
            .Expect(0);
        Dictionary<string, string> settings = new()
        {
            ["PYTHONPATH"] = scratch["site"],
            ["CEMNF_SERVER"] = $"{server.Settings.GrpcUrl}",
            ["CEMNF_COMMAND"] = Given.Program,
            ["EXAMPLES"] = Checkout.Example(""),
        };

        Command tested = await Command.ProgramWith(settings, scratch.Folder, Python, "-m", "unittest", "discover", "source/tests");
        Command fields = await Command.ProgramWith(settings, scratch.Folder, Python, "-c", """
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
}
