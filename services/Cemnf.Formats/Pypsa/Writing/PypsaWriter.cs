using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Formats.NetCdf;
using Cemnf.Formats.Tables;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>
/// Gives a scenario, and any plan for it, as a PyPSA network. One that was read from PyPSA's files and is unchanged is written back with
/// all that they held. Any other is translated by <see cref="Export"/>.
/// </summary>
/// <param name="scenario">It must be valid.</param>
/// <param name="plan">With its schedule.</param>
/// <param name="original">The files that the scenario was read from, if they were PyPSA's.</param>
internal sealed class PypsaWriter(Scenario scenario, Plan? plan, Upload? original)
{
    /// <summary>The start of the names of results that we do not give, and that an earlier solve may have left.</summary>
    private static readonly string[] Stale = ["mu_", "status", "loss"];

    public List<string> Warnings { get; } = [];

    /// <param name="write">Takes the network, while the original is still open.</param>
    /// <param name="isStrict">Whether to refuse what PyPSA cannot say, and not only to warn.</param>
    public void Write(Action<Dataset> write, bool isStrict)
    {
        if (original is not null && TryWriteBack(original, write))
        {
            return;
        }

        Warnings.AddRange(original is null ? [] :
            ["the scenario is no longer what its PyPSA network says, so the network was made anew, without that one's own columns."]);
        var export = new Export(TimelineOf(scenario));
        if (isStrict && export.Unsaid is [_, ..] unsaid)
        {
            throw new InputException(
                [.. unsaid.Select(what => new Mistake($"{what} --ignore-unsupported writes the network without that."))]);
        }

        Warnings.AddRange([.. export.Unsaid.Select(what => $"{what} The network was written without that."), .. export.Remarks]);
        write(Solved(export.Dataset, export.Results));
    }

    private static Timeline TimelineOf(Scenario scenario)
    {
        using var workers = new Workers(1);
        return new Timeline(ScenarioValidator.Validate(scenario, Limits.None, workers));
    }

    private bool TryWriteBack(Upload files, Action<Dataset> write)
    {
        var source = InputSource.Of(files);
        var options = ReadOptions.Of(files.Settings, Limits.None);
        bool WriteBack(TableSet tables, NcFile? file)
        {
            (Import import, _) = tables.Read(options, pass => PypsaReader.Read(pass, new SourceMap(source.Place)));
            RoundingDust.Sweep(import.Scenario);
            if (!HasSameModel(import.Scenario))
            {
                return false;
            }

            Dataset dataset = file is null ? CsvNetwork.Read(tables, options, import.Snapshots) : Dataset.Of(file);
            write(Solved(dataset, Correspondence.Of(import, TimelineOf(import.Scenario))));
            return true;
        }

        return Unpacking.Open(
            source,
            options,
            bytes => NcFile.Open(bytes, options.Limits.InputBytes, file => WriteBack(new NetworkSheets(file, source.Place).Tables(), file)),
            tables => WriteBack(tables, null));
    }

    private bool HasSameModel(Scenario read) => scenario.Requirements.Count == 0
        && (read.Nodes, read.Generators, read.Lines, read.Converters, read.Stores, read.Limits, read.Periods, read.Profiles).Equals(
            (scenario.Nodes, scenario.Generators, scenario.Lines, scenario.Converters, scenario.Stores, scenario.Limits, scenario.Periods,
                scenario.Profiles));

    private Dataset Solved(Dataset dataset, Correspondence results)
    {
        if (plan is null)
        {
            return dataset;
        }

        Schedule schedule = StoredPlan.Periods(scenario, plan)?.Schedule
            ?? throw new InputException("the plan was given without its periods, so it cannot be written for PyPSA.");
        IEnumerable<double[]> Rows() => schedule.Read(0, schedule.Count);
        if (!dataset.Variables.ContainsKey(Dataset.Snapshots))
        {
            dataset.SetSnapshots(["now"]);
        }

        dataset.Variables.Keys.Where(name => Stale.Any(result => name.Contains($"_t_{result}", StringComparison.Ordinal))).ToList()
            .ForEach(name => dataset.Variables.Remove(name));

        // What is inactive has no element, and stays at 0.
        foreach (((string table, string attribute), Dictionary<string, Reading> byName) in results.Series)
        {
            string[] names = dataset.Names(table);
            Reading?[] readings = Array.ConvertAll(names, byName.GetValueOrDefault);
            dataset.SetSeries(table, attribute, names, () =>
                Rows().Select((row, period) => Array.ConvertAll(readings, reading => (reading?.Invoke(period, row) ?? 0) + 0)));
        }

        results.Columns.TryAdd(("global_constraints", "mu"), []);
        foreach (((string table, string attribute), Dictionary<string, Func<Schedule, double>> byName) in results.Columns)
        {
            if (dataset.Names(table) is [_, ..] names)
            {
                bool isSize = attribute.EndsWith("_opt", StringComparison.Ordinal);
                double[] idle = isSize ? FixedSizes(dataset, $"{table}_{attribute[..^4]}") : [];
                dataset.Set($"{table}_{attribute}",
                    [.. names.Select((name, at) => (byName.GetValueOrDefault(name)?.Invoke(schedule) ?? idle.ElementAtOrDefault(at)) + 0)]);
            }
        }

        new SubNetworks(dataset, results).Write(Rows);
        TakeCarriersFromBuses(dataset);
        SetObjective(dataset, "objective", plan.TotalCost + results.ObjectiveOffset);
        SetObjective(dataset, "objective_constant", results.ObjectiveConstant);
        return dataset;
    }

    /// <summary>PyPSA gives what is not extendable its own size as the optimum, even when it is inactive.</summary>
    private static double[] FixedSizes(Dataset dataset, string nominal)
    {
        Cell[] extendable = [.. dataset.Cells($"{nominal}_extendable")];
        return [.. dataset.Cells(nominal).Select((size, at) => extendable.ElementAtOrDefault(at).Text == "True" ? 0 : size.Number)];
    }

    /// <summary>As PyPSA does when it solves, since its statistics group by carrier. A column that is there is kept.</summary>
    private static void TakeCarriersFromBuses(Dataset dataset)
    {
        Dictionary<string, string> carriers = dataset.Names("buses").Zip(dataset.Cells("buses_carrier"))
            .ToDictionary(bus => bus.First, bus => bus.Second.Text);
        foreach ((string table, string end) in ((string, string)[])[("lines", "bus0"), ("links", "bus0"), ("stores", "bus")])
        {
            if (dataset.Names(table).Length > 0 && !dataset.Variables.ContainsKey($"{table}_carrier"))
            {
                dataset.Set($"{table}_carrier",
                    [.. dataset.Cells($"{table}_{end}").Select(bus => carriers.GetValueOrDefault(bus.Text, "AC"))]);
            }
        }
    }

    /// <summary>Before PyPSA 0.35, the name had one underscore less.</summary>
    private static void SetObjective(Dataset dataset, string name, double value)
    {
        dataset.Attributes[$"network__{name}"] = value;
        if (dataset.Attributes.ContainsKey($"network_{name}"))
        {
            dataset.Attributes[$"network_{name}"] = value;
        }
    }
}
