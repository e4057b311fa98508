using System.Globalization;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Families;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.Reference;
using Google.Protobuf;

namespace Cemnf.Benchmarks;

/// <summary>One input, in the file that each kind of solver is given.</summary>
internal sealed class Instance
{
    /// <summary>The nodes and lines of Somani and Ding's Table 10.</summary>
    private static readonly (int Nodes, int Lines)[] Table10 =
    [
        (4, 4), (8, 11), (12, 22), (16, 34), (20, 50), (24, 70), (28, 99), (32, 122), (36, 169), (40, 193), (44, 249), (48, 278), (52, 344),
        (56, 375), (60, 444), (64, 497), (68, 573), (72, 615), (76, 711), (80, 791), (84, 871), (88, 926), (92, 1085), (96, 1136),
        (100, 1217),
    ];

    public Instance(string name)
    {
        Name = Path.GetFileNameWithoutExtension(name);
        File = Find(name) ?? Generate(name);
        Dimacs = new(WriteDimacs);
        Mps = new(WriteMps);
    }

    public string Name { get; }

    public string File { get; }

    /// <summary>The compact form, ready-made, and what its optimum must be divided by.</summary>
    public Lazy<(string Path, double Scale)> Dimacs { get; }

    /// <summary>The plain LP.</summary>
    public Lazy<string> Mps { get; }

    public static IEnumerable<string> Expand(string name) =>
        name == "table10" ? Table10.Select(size => $"dense-{size.Nodes}x{size.Lines}") : [name];

    public static IMessage Read(string path) => InputFile.Read(path, new ReadOptions()).Content;

    private static string? Find(string name) => System.IO.File.Exists(name) ? name
        : Checkout.HasCases ? Directory.GetFiles(Checkout.Cases, $"{name}.*", SearchOption.AllDirectories).FirstOrDefault() : null;

    private static string Generate(string name)
    {
        int seed = name.Split('@') is [_, string given] ? int.Parse(given, CultureInfo.InvariantCulture) : 1;
        string[] words = name.Split('@')[0].Split('-', 'x');
        int[] sizes = [.. words.Skip(1).Select(word => int.TryParse(word, out int size) ? size : 0)];
        IMessage input = (words[0], sizes) switch
        {
            ("planar", [> 0 and int nodes]) => PlanarFamily.Generate(nodes, seed),
            ("planar", [> 0 and int nodes, > 0 and int hours]) => InventedHours.Add(PlanarFamily.Generate(nodes, seed), hours),
            ("layered", [> 0 and int nodes]) => LayeredFamily.Generate(nodes, seed),
            ("dense", [> 0 and int nodes]) => DenseFamily.Generate(nodes, DenseFamily.DefaultLines(nodes), seed),
            ("dense", [> 0 and int nodes, int lines]) => DenseFamily.Generate(nodes, lines, seed),
            ("assignment", [> 0 and int jobs]) => BipartiteFamily.Assignment(jobs, seed),
            ("transport", [> 0 and int depots, > 0 and int customers]) => BipartiteFamily.Transport(depots, customers, seed),
            _ => throw new ArgumentException($"{name} is no file, family or reference case. CEMNF_CASES names the folder of the cases."),
        };
        string kind = input is Scenario ? ".json" : ".min";
        new OutputFile(Workshop.PathOf(name + kind), kind).Write(input);
        return Workshop.PathOf(name + kind);
    }

    private (string, double) WriteDimacs()
    {
        if (Read(File) is not Scenario scenario)
        {
            return (File, 1);
        }

        using var workers = new Workers(1);
        FlowNetwork network = NetworkMessage.Of(
            Planner.Transform(ScenarioValidator.Validate(scenario, Limits.Default, workers), Form.Compact, workers));
        new OutputFile(Workshop.PathOf($"{Name}.min"), ".min").Write(network);
        return (Workshop.PathOf($"{Name}.min"), network.QuantityScale * network.CostScale);
    }

    private string WriteMps()
    {
        using var lp = new PlainLp(Read(File) as Scenario ?? throw new ArgumentException($"{Name} is no scenario, so it has no plain LP."));
        System.IO.File.WriteAllText(
            Workshop.PathOf($"{Name}.mps"), lp.Solver.ExportModelAsMpsFormat(fixed_format: false, obfuscated: true));
        return Workshop.PathOf($"{Name}.mps");
    }
}
