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

    /// <summary>By profile: its lowest value.</summary>
    private readonly double[] lowest;

    private ScenarioValidator(Scenario scenario, Limits limits, Workers workers)
    {
        (this.scenario, this.limits, this.workers) = (scenario, limits, workers);
        lowest = [.. scenario.Profiles.Select(profile => profile.Values.DefaultIfEmpty().Min())];
        nodes = Index("nodes", scenario.Nodes.Count, row => scenario.Nodes[row].Id);
        profiles = Index("profiles", scenario.Profiles.Count, row => scenario.Profiles[row].Id);
        generatorNode = new int[scenario.Generators.Count];
        (lineFrom, lineTo) = (new int[scenario.Lines.Count], new int[scenario.Lines.Count]);
    }

    /// <exception cref="InputException">The scenario has mistakes.</exception>
    public static ValidScenario Validate(Scenario scenario, Limits limits, Workers workers)
    {
        limits.Nodes.Enforce(scenario.Nodes.Count);
        limits.Elements.Enforce((long)scenario.Generators.Count + scenario.Lines.Count);
        limits.Periods.Enforce(scenario.Periods.Count);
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
        CheckPeriods();
        int[] requirementNode = CheckRequirements();
        List<string> warnings = LoopWarnings();
        var tree = RequirementTree.Build(scenario, generatorNode, requirementNode, mistakes, warnings);
        mistakes.ThrowIfAny();
        return new ValidScenario
        {
            Source = scenario,
            GeneratorNode = generatorNode,
            LineFrom = lineFrom,
            LineTo = lineTo,
            RequirementNode = requirementNode,
            Requirements = tree,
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
            check.Capacity("capacity", generator.Capacity);
            check.Finite("cost", generator.Cost);
            check.Finite("minOutput", generator.MinOutput);
            if (generator.MinOutput > generator.Capacity && generator.Capacity >= 0)
            {
                check.Expected("minOutput", generator.MinOutput, $"at most its capacity, {Wording.Number(generator.Capacity)}");
            }

            check.Expansion(generator.Expansion);
            int profile = check.OptionalReference("availabilityProfile", generator.AvailabilityProfile, "profile", profiles);
            if (profile != ValidScenario.None && lowest[profile] < 0)
            {
                check.Fail("availabilityProfile", $"has an availability of {Wording.Number(lowest[profile])}; expected 0 or more.");
            }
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
            check.Capacity("capacity", line.Capacity);
            check.NotNegative("cost", line.Cost);
            check.Expansion(line.Expansion);
        }
    }

    private void CheckPeriods()
    {
        Index("periods", scenario.Periods.Count, row => scenario.Periods[row].Id);
        for (int row = 0; row < scenario.Periods.Count; row++)
        {
            new RowCheck(mistakes, "periods", row, scenario.Periods[row].Id).NotNegative("weight", scenario.Periods[row].Weight);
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

            if (requirement.MinShare is not (>= 0 and <= 1))
            {
                check.Expected("minShare", requirement.MinShare, "a share from 0 to 1");
            }
        }

        return requirementNode;
    }

    private List<string> LoopWarnings()
    {
        var loops = new List<string>();
        for (int row = 0; row < lineFrom.Length; row++)
        {
            if (lineFrom[row] == lineTo[row])
            {
                loops.Add(scenario.Lines[row].Id);
            }
        }

        return loops.Count == 0 ? [] : [$"nothing can flow on {Wording.List("line", loops)}: both ends are at the same node."];
    }
}
