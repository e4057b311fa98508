using System.IO.Compression;
using Cemnf.Formats.Csv;
using Cemnf.Formats.Dimacs;
using Cemnf.Formats.Dot;
using Cemnf.Formats.GeoJson;
using Cemnf.Formats.Json;
using Cemnf.Formats.Pypsa.Writing;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Xlsx;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>A file to write, in the format that its extension names, or a folder of CSV. It is written whole or not at all.</summary>
internal sealed class OutputFile
{
    /// <summary>Stands among extensions for a folder: a path that is one, ends in a slash, or has no extension.</summary>
    public const string Folder = "";

    public static readonly string[] ForTables = [".xlsx", ".zip", Folder];
    public static readonly string[] ForScenario = [".json", ".binpb", ".nc", .. ForTables];
    public static readonly string[] ForPlan = [".geojson", .. ForScenario];
    public static readonly string[] ForNetwork = [".json", ".min", ".dot"];
    public static readonly string[] ForInput = [.. ForScenario, .. ForNetwork, ".mps"];
    public static readonly string[] ForSolution = [".json", ".binpb"];

    private readonly string path;
    private readonly bool compressed;
    private readonly string[] outdatedByPypsa = [];

    public OutputFile(string path, params string[] extensions)
        : this(path, extensions, pypsa: false)
    {
    }

    /// <summary>Checks the path at once, so that a long solve is not lost to a typing mistake.</summary>
    /// <param name="path">Of the file or folder.</param>
    /// <param name="extensions">Those that are allowed.</param>
    /// <param name="pypsa">Whether CSV tables are to be PyPSA's, and not ours.</param>
    /// <exception cref="InputException">The extension is not among those allowed, or there is no room for the output.</exception>
    public OutputFile(string path, string[] extensions, bool pypsa)
    {
        this.path = path;
        compressed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        Extension = Directory.Exists(path) ? Folder : Path.GetExtension(compressed ? path[..^3] : path).ToLowerInvariant();
        IsPypsa = pypsa || Extension == ".nc";
        Expect(pypsa ? [".nc", ".zip", Folder] : extensions);
        if (!Directory.Exists(Path.GetDirectoryName(Draft.Target(path))))
        {
            throw Refusal("its folder does not exist.");
        }

        if (Extension == Folder && File.Exists(Draft.Target(path)))
        {
            throw Refusal("it is a file, and a name with no extension stands for a folder of CSV files.");
        }

        if (Extension == Folder && pypsa)
        {
            outdatedByPypsa = CsvFolder.CheckRoomForPypsa(path);
        }
        else if (Extension == Folder)
        {
            CsvFolder.CheckRoom(path, forPlan: extensions == ForPlan);
        }
        else if (extensions == ForPlan && !pypsa && ForTables.Contains(Extension) && File.Exists(path)
            && InputFile.HoldsScenarioTables(path))
        {
            throw Refusal("it holds a scenario, which would be lost. Choose another name for the plan.");
        }
    }

    public string Extension { get; }

    public bool IsPypsa { get; }

    /// <summary>The PyPSA network that the scenario was read from, which a PyPSA output then keeps all of.</summary>
    public Upload? Original { get; set; }

    /// <summary>Whether a plan written here has its report, asked for or not.</summary>
    public bool ShowsReport => !IsPypsa && (Extension == ".geojson" || ForTables.Contains(Extension));

    /// <summary>Refuses a format that does not suit what turns out to be written.</summary>
    public void Expect(string[] extensions)
    {
        if (!extensions.Contains(Extension) || path.Length == 0 || (compressed && ForTables.Contains(Extension)))
        {
            string folder = extensions.Contains(Folder) ? ", or a folder for CSV files" : "";
            throw Refusal($"expected a name that ends in {string.Join(" or ", extensions.Except([Folder]).Distinct())}{folder}.");
        }
    }

    /// <summary>Refuses to go on if writing would replace the given input.</summary>
    public OutputFile Sparing(string input) => input.Length > 0 && Draft.Target(path) == Draft.Target(input)
        ? throw Refusal($"it is the input, {Wording.Name(input)}, which would be lost.")
        : this;

    public void Write(IMessage message)
    {
        switch (Extension, message)
        {
            case (".min", FlowNetwork network):
                Write(stream => DimacsWriter.Write(network, stream));
                break;
            case (".dot", FlowNetwork network):
                Write(stream => DotWriter.Write(network, stream));
                break;
            case (".binpb", _):
                Write(message.WriteTo);
                break;
            case (".json", _):
                Write(stream => JsonMessageWriter.Write(message, stream));
                break;
            case (_, Scenario scenario) when IsPypsa:
                WritePypsa(scenario, null, isStrict: true);
                break;
            default:
                Write(ScenarioTables.Write((Scenario)message));
                break;
        }
    }

    /// <summary>Writes a result, and returns any warnings. Tables and maps show the scenario's own figures beside a plan.</summary>
    public List<string> Write(IMessage result, Func<Scenario> scenario)
    {
        List<string> warnings = [];
        if (ShowsReport && result is Plan { Report: null } bare)
        {
            bare.Report = StoredPlan.Report(scenario(), bare);
        }

        if (IsPypsa)
        {
            warnings = WritePypsa(scenario(), (Plan)result, isStrict: false);
        }
        else if (Extension == ".geojson")
        {
            Write(stream => GeoJsonWriter.Write(scenario(), (Plan)result, stream, warnings));
        }
        else if (ForTables.Contains(Extension))
        {
            (Scenario source, var plan) = (scenario(), (Plan)result);
            List<Table> byPeriod = PeriodTables.Write(source, plan);
            foreach (Table wide in byPeriod.FindAll(table => Extension == ".xlsx" && table.Columns.Count > WorkbookWriter.MostColumns))
            {
                byPeriod.Remove(wide);
                warnings.Add(
                    $"the workbook leaves out {wide.Name}, which has too many columns for a sheet. A folder of CSV would hold it.");
            }

            // The file says it too, since whoever opens it may not have seen the warning.
            if (warnings.Count > 0)
            {
                (plan = plan.Clone()).Warnings.AddRange(warnings);
                byPeriod.Add(PeriodTables.Packed(plan));
            }

            Write(Legend.Beside([.. PlanTables.Write(source, plan), .. byPeriod], source), [.. PlanTables.All, .. PeriodTables.All]);
        }
        else
        {
            Write(result);
        }

        return warnings;
    }

    /// <summary>Returns any warnings.</summary>
    /// <inheritdoc cref="PypsaWriter.Write"/>
    public List<string> WritePypsa(Scenario scenario, Plan? plan, bool isStrict)
    {
        var writer = new PypsaWriter(scenario, plan, Original);
        writer.Write(Extension == ".nc" ? network => Write(network.WriteNetCdf) : network =>
            Write(CsvNetwork.Write(network), outdatedByPypsa), isStrict);
        return writer.Warnings;
    }

    /// <param name="tables">What to write.</param>
    /// <param name="outdated">Tables that an earlier writing to a folder may have left, and that would now mislead.</param>
    public void Write(IReadOnlyList<Table> tables, IEnumerable<string>? outdated = null)
    {
        if (Extension == ".xlsx")
        {
            Write(stream => WorkbookWriter.Write(tables, stream));
        }
        else
        {
            Write([.. tables.Select(CsvWriter.FileOf)], (outdated ?? []).Select(name => $"{name}.csv"));
        }
    }

    public void Write(Action<Stream> write)
    {
        using var draft = new Draft(path);
        draft.Write(file =>
        {
            using Stream? zipped = compressed ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
            write(zipped ?? file);
        });
        draft.Commit();
    }

    private void Write(List<FolderFile> files, IEnumerable<string> outdated)
    {
        if (Extension == ".zip")
        {
            Write(stream => CsvFolder.WriteZip(files, stream));
        }
        else
        {
            CsvFolder.Write(path, files, outdated);
        }
    }

    private InputException Refusal(string reason) => new([new Mistake(reason) { Place = path }]);
}
