using Cemnf.Flow;
using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>Checks a scenario against the rules in its messages' comments, and reports all its mistakes at once.</summary>
internal sealed class ScenarioValidator
{
    private readonly Scenario scenario;
    private readonly Limits limits;
    private readonly Workers workers;
    private readonly MistakeList mistakes = new();
    private readonly IdIndex nodes;
    private readonly IdIndex profiles;
    private readonly int[] generatorNode;
    private readonly int[] lineFrom;
    private readonly int[] lineTo;
    private readonly ElementRules rules;
    private bool hasFurtherFields;
    private bool hasFreeOptions;

    private ScenarioValidator(Scenario scenario, Limits limits, Workers workers)
    {
        (this.scenario, this.limits, this.workers) = (scenario, limits, workers);
        nodes = Index("nodes", scenario.Nodes.Count, row => scenario.Nodes[row].Id);
        profiles = Index("profiles", scenario.Profiles.Count, row => scenario.Profiles[row].Id);
        rules = new ElementRules(scenario, profiles);
        generatorNode = new int[scenario.Generators.Count];
        (lineFrom, lineTo) = (new int[scenario.Lines.Count], new int[scenario.Lines.Count]);
    }

    /// <exception cref="InputException">The scenario has mistakes.</exception>
    public static ValidScenario Validate(Scenario scenario, Limits limits, Workers workers)
    {
        limits.Nodes.Enforce(scenario.Nodes.Count);
        limits.Elements.Enforce((long)scenario.SizedCount + scenario.Limits.Count);
        limits.Periods.Enforce(scenario.Periods.Count);
        limits.Figures.Enforce(scenario.FigureCount);
        return new ScenarioValidator(scenario, limits, workers).Run();
    }

    private ValidScenario Run()
    {
        if (scenario.Nodes.Count == 0)
        {
            mistakes.Add(new Mistake("the scenario has no nodes; expected at least one.", "nodes"));
        }

        CheckRows(scenario.Nodes.Count, CheckNodes);
        Index("generators", generatorNode.Length, row => scenario.Generators[row].Id);
        CheckRows(generatorNode.Length, CheckGenerators);
        Index("lines", lineFrom.Length, row => scenario.Lines[row].Id);
        CheckRows(lineFrom.Length, CheckLines);
        IdIndex periods = Index("periods", scenario.Periods.Count, row => scenario.Periods[row].Id);
        CheckPeriods();
        int[] requirementNode = CheckRequirements();
        (int[] converterFrom, int[][] outletNodes) = CheckConverters();
        int[] storeNode = CheckStores();
        List<string> warnings =
            [.. scenario.Omissions, .. Oddities.Of(scenario, lineFrom, lineTo, hasFurtherFields, hasFreeOptions),
                .. RequirementTree.Warnings(scenario)];
        Index("limits", scenario.Limits.Count, row => scenario.Limits[row].Id);
        LimitTerm[][] terms =
            [.. Enumerable.Range(0, scenario.Limits.Count).Select(new LimitTerms(scenario, nodes, periods, mistakes, warnings).Of)];
        if (scenario.Origin is { } origin && !RowCheck.IsFinite(origin.ObjectiveOffset))
        {
            mistakes.Add(new Mistake("expected a finite number.", Field: "origin.objectiveOffset"));
        }

        mistakes.ThrowIfAny();
        return new ValidScenario
        {
            Source = scenario,
            HasFurtherFields = hasFurtherFields,
            HasFreeOptions = hasFreeOptions,
            GeneratorNode = generatorNode,
            LineFrom = lineFrom,
            LineTo = lineTo,
            RequirementNode = requirementNode,
            ConverterFrom = converterFrom,
            OutletNodes = outletNodes,
            StoreNode = storeNode,
            Requirements = RequirementTree.Build(scenario),
            LimitTerms = terms,
            LimitPeriods = [.. scenario.Limits.Select(limit => limit.Periods.Select(periods.Find).ToHashSet())],
            Warnings = warnings,
        };
    }

    /// <summary>Checks a table in slices side by side, each into its own list, so that the order of mistakes stays fixed.</summary>
    private void CheckRows(int count, Action<int, int, MistakeList> check)
    {
        var found = new MistakeList[Workers.SliceCount(count)];
        workers.ForSlices(count, (slice, start, end) => check(start, end, found[slice] = new MistakeList()));
        Array.ForEach(found, mistakes.Add);
    }

    private IdIndex Index(string table, int count, Func<int, string> idAt) => new(table, count, idAt, limits, mistakes, workers);

    /// <summary>Threads may call this at once, since it only ever sets the flags.</summary>
    private void Note(bool furtherFields, Expansion? expansion)
    {
        if (furtherFields)
        {
            hasFurtherFields = true;
        }

        if (expansion is { Cost: 0 })
        {
            hasFreeOptions = true;
        }
    }

    private void CheckNodes(int start, int end, MistakeList found)
    {
        for (int row = start; row < end; row++)
        {
            Node node = scenario.Nodes[row];
            var check = new RowCheck(found, "nodes", row, node.Id);
            check.Finite("demand", node.Demand);
            check.Finite("shortfallCost", node.ShortfallCost);
            check.Finite("longitude", node.Longitude);
            check.Finite("latitude", node.Latitude);
            check.OptionalReference("demandProfile", node.DemandProfile, "profile", profiles);
        }
    }

    private void CheckGenerators(int start, int end, MistakeList found)
    {
        for (int row = start; row < end; row++)
        {
            Generator generator = scenario.Generators[row];
            var check = new RowCheck(found, "generators", row, generator.Id);
            generatorNode[row] = check.Reference("node", generator.Node, "node", nodes);
            rules.Check(check, generator);
            Note(Flows.HasFurtherFields(generator), generator.Expansion);
        }
    }

    private void CheckLines(int start, int end, MistakeList found)
    {
        for (int row = start; row < end; row++)
        {
            Line line = scenario.Lines[row];
            var check = new RowCheck(found, "lines", row, line.Id);
            bool sameStart = row > start && ReferenceEquals(line.From, scenario.Lines[row - 1].From)
                && lineFrom[row - 1] != ValidScenario.None;
            lineFrom[row] = sameStart ? lineFrom[row - 1] : check.Reference("from", line.From, "node", nodes);
            lineTo[row] = check.Reference("to", line.To, "node", nodes);
            rules.Check(check, line);
            Note(Flows.HasFurtherFields(line), line.Expansion);
        }
    }

    private (int[] From, int[][] Outlets) CheckConverters()
    {
        Index("converters", scenario.Converters.Count, row => scenario.Converters[row].Id);
        int[] from = new int[scenario.Converters.Count];
        int[][] outlets = new int[from.Length][];
        foreach ((int row, Converter converter) in scenario.Converters.Index())
        {
            var check = new RowCheck(mistakes, "converters", row, converter.Id);
            from[row] = check.Reference("from", converter.From, "node", nodes);
            outlets[row] =
                [.. converter.Outlets.Select((outlet, at) => check.Reference($"outlets[{at}].node", outlet.Node, "node", nodes))];
            rules.Check(check, converter);
            Note(furtherFields: false, converter.Expansion);
        }

        return (from, outlets);
    }

    private int[] CheckStores()
    {
        Index("stores", scenario.Stores.Count, row => scenario.Stores[row].Id);
        int[] storeNode = new int[scenario.Stores.Count];
        foreach ((int row, Store store) in scenario.Stores.Index())
        {
            var check = new RowCheck(mistakes, "stores", row, store.Id);
            storeNode[row] = check.Reference("node", store.Node, "node", nodes);
            rules.Check(check, store);
            Note(furtherFields: false, store.Expansion);
        }

        return storeNode;
    }

    private void CheckPeriods()
    {
        for (int row = 0; row < scenario.Periods.Count; row++)
        {
            Period period = scenario.Periods[row];
            var check = new RowCheck(mistakes, "periods", row, period.Id);
            check.NotNegative("weight", period.Weight);
            check.NotNegative("hours", period.Hours);
            check.NotNegative("limitWeight", period.LimitWeight);
        }

        int periods = Math.Max(scenario.Periods.Count, 1);
        for (int row = 0; row < scenario.Profiles.Count; row++)
        {
            Profile profile = scenario.Profiles[row];
            var check = new RowCheck(mistakes, "profiles", row, profile.Id);
            if (profile.Values.Count != periods)
            {
                check.Fail("values", $"has {Wording.Count(profile.Values.Count, "value")}; expected {periods:N0}, one a period.");
            }

            for (int period = 0; period < profile.Values.Count; period++)
            {
                if (!RowCheck.IsFinite(profile.Values[period]))
                {
                    check.Finite($"values[{period}]", profile.Values[period]);
                }
            }
        }
    }

    private int[] CheckRequirements()
    {
        int[] requirementNode = new int[scenario.Requirements.Count];
        Index("requirements", requirementNode.Length, row => scenario.Requirements[row].Id);
        for (int row = 0; row < requirementNode.Length; row++)
        {
            Requirement requirement = scenario.Requirements[row];
            var check = new RowCheck(mistakes, "requirements", row, requirement.Id);
            requirementNode[row] = check.OptionalReference("node", requirement.Node, "node", nodes);
            if (requirement.Commodities.Count == 0)
            {
                check.Fail("commodities", "names no commodity; expected at least one.");
            }

            check.Share("minShare", requirement.MinShare);
        }

        return requirementNode;
    }
}
