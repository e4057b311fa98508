using Cemnf.Flow;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Planning.Transform;

/// <summary>Tells the minimum cuts of a compact form in the planner's words and the scenario's own numbers.</summary>
internal static class CutExplainer
{
    public static Diagnosis Explain(ScaledScenario scaled, IReadOnlyList<Cut> cuts)
    {
        (Scenario scenario, ValidScenario valid) = (scaled.Source, scaled.Valid);
        Side[] sides = [.. cuts.Select(cut => new Side(cut.Surplus < 0, scenario.Nodes.Count))];
        var sideOf = new Side?[CompactForm.SubnodeOf(scenario, ValidScenario.None) + 1];
        Side? SideOfRequirement(int requirement) => sideOf[CompactForm.SubnodeOf(scenario, requirement)];
        foreach ((Cut cut, Side side) in cuts.Zip(sides))
        {
            Array.ForEach(cut.Nodes, subnode => sideOf[subnode] = side);
            side.Nodes.AddRange(cut.Nodes.Where(subnode => subnode < scenario.Nodes.Count).Select(subnode => scenario.Nodes[subnode]));
        }

        for (int row = 0; row < scenario.Requirements.Count; row++)
        {
            if (SideOfRequirement(row) is { } side && SideOfRequirement(valid.Requirements.Parent[row]) != side)
            {
                side.Requirements.Add(scenario.Requirements[row].Id, scenario.Requirements[row].MinShare * scaled.DemandInScope[row]);
                side.Commodities.UnionWith(scenario.Requirements[row].Commodities);
            }
        }

        for (int row = 0; row < scenario.Generators.Count; row++)
        {
            Generator generator = scenario.Generators[row];
            (Side? from, Side? to) = (SideOfRequirement(valid.Requirements.Innermost[row]), sideOf[valid.GeneratorNode[row]]);
            if (from != to)
            {
                from?.AddGenerator(generator, enters: false);
                to?.AddGenerator(generator, enters: true);
            }
        }

        for (int row = 0; row < scenario.Lines.Count; row++)
        {
            Line line = scenario.Lines[row];
            (Side? from, Side? to) = (sideOf[valid.LineFrom[row]], sideOf[valid.LineTo[row]]);
            if (from != to)
            {
                from?.AddLine(line, enters: false);
                to?.AddLine(line, enters: true);
            }
        }

        return Diagnoses.Of(sides.Select(side => side.IsShort ? Shortage(side) : Surplus(side)));
    }

    private static double Most(double capacity, Expansion? expansion) =>
        capacity + (expansion is null ? 0 : expansion.HasLimit ? expansion.Limit : double.PositiveInfinity);

    private static Finding Shortage(Side side)
    {
        double need = Sum.Of(side.Nodes.Where(node => node.Demand > 0 && !node.HasShortfallCost).Select(node => node.Demand)).Value;
        double injected = side.Injected;
        double amount = Sum.Of([need, -injected, -side.AtMaximum.Total, -side.Lines.Total]).Tidy;
        bool one = side.IsOne;
        bool sheds = side.Nodes.Exists(node => node.Demand > 0 && node.HasShortfallCost);
        return side.ToFinding(
            FindingKind.Shortage,
            amount,
            $"{side.Names(node => node.HasShortfallCost ? 0 : node.Demand)} {(one ? "lacks" : "lack")} {Number(amount)}",
            $"{(one ? "it needs" : "they need")} {Number(need)}{(sheds ? " that cannot go unserved" : "")}",
            injected > 0 ? $"fixed injections give {Number(injected)}" : null,
            side.AtMaximum.Clause("generator", "can make at most"),
            side.Lines.Clause("line", "can bring at most")
                ?? (!side.AtMaximum.IsEmpty ? null
                    : side.IsWhole ? "it has no generator" : $"no generator or line reaches {(one ? "it" : "them")}"));
    }

    private static Finding Surplus(Side side)
    {
        double used = Sum.Of(side.Nodes.Select(node => Math.Max(node.Demand, 0))).Value;
        double injected = side.Injected;
        double amount = Sum.Of(
            [side.Requirements.Total, injected, side.AtMinimum.Total, -used, -side.Lines.Total, -side.AtMaximum.Total]).Tidy;
        string who = side.Names(node => -node.Demand);
        string?[] trapped =
        [
            injected > 0 ? $"fixed injections give {Number(injected)}" : null,
            side.AtMinimum.Clause("generator", "must make at least"),
            $"{(side.IsOne ? "it uses" : "they use")} {Number(used)}",
            side.Lines.Clause("line", "can carry away at most") ?? (side.IsWhole ? null : "no line can carry the rest away"),
        ];
        if (side.Requirements.IsEmpty)
        {
            return side.ToFinding(
                FindingKind.Surplus, amount, [$"{who} {(side.IsOne ? "has" : "have")} {Number(amount)} too much", .. trapped]);
        }

        bool single = side.Requirements.Ids.Count == 1;
        double room = Sum.Of([used, side.Lines.Total, -injected, -side.AtMinimum.Total]).Value;
        return side.ToFinding(FindingKind.Surplus, amount,
        [
            $"{List("requirement", side.Requirements.Ids)} {(single ? "lacks" : "lack")} {Number(amount)}",
            $"{(single ? "it needs" : "they need")} {Number(side.Requirements.Total)} of {List(side.Commodities)}",
            side.AtMaximum.Clause("generator", "can make at most") ?? (side.Nodes.Count == 0 ? "no generator counts towards it" : null),
            .. side.Nodes.Count == 0 ? [] : trapped.Prepend($"at most {Number(room)} can be made {(side.IsWhole ? "in" : "at")} {who}"),
        ]);
    }

    /// <summary>What lies inside one cut, and what crosses it.</summary>
    private sealed class Side(bool isShort, int allNodes)
    {
        private readonly List<string> wrongWay = [];

        public bool IsWhole => Nodes.Count > 1 && Nodes.Count == allNodes;

        /// <summary>Whether it is spoken of in the singular.</summary>
        public bool IsOne => IsWhole || Nodes.Count == 1;

        public bool IsShort { get; } = isShort;

        public List<Node> Nodes { get; } = [];

        public SortedSet<string> Commodities { get; } = new(StringComparer.Ordinal);

        public Tally Requirements { get; } = new();

        public Tally AtMaximum { get; } = new();

        public Tally AtMinimum { get; } = new();

        public Tally Lines { get; } = new();

        public double Injected => Sum.Of(Nodes.Select(node => Math.Max(-node.Demand, 0))).Value;

        /// <summary>
        /// A shortage is limited by the most that can enter. A surplus is caused by the least, or limited by what can leave.
        /// </summary>
        public void AddGenerator(Generator generator, bool enters)
        {
            if (enters == IsShort)
            {
                AtMaximum.Add(generator.Id, Most(generator.Capacity, generator.Expansion));
            }
            else if (generator.MinOutput != 0)
            {
                AtMinimum.Add(generator.Id, generator.MinOutput);
            }
        }

        public void AddLine(Line line, bool enters)
        {
            if (enters == IsShort || line.Bidirectional)
            {
                Lines.Add(line.Id, Most(line.Capacity, line.Expansion));
            }
            else if (Most(line.Capacity, line.Expansion) > 0)
            {
                wrongWay.Add(line.Id);
            }
        }

        /// <summary>The nodes, with those that matter most first.</summary>
        public string Names(Func<Node, double> weight) =>
            IsWhole ? "the whole network" : List([.. Nodes.OrderByDescending(weight).Select(node => node.Id)]);

        /// <summary>Its message has a line for what fails, and one below for each reason that is not null.</summary>
        public Finding ToFinding(FindingKind kind, double amount, params string?[] lines) => new()
        {
            Kind = kind,
            Amount = amount,
            Message = string.Join("\n  ", lines.Append(wrongWay.Count == 0 ? null
                : $"{List("line", wrongWay)} {(wrongWay.Count == 1 ? "is one-way, and points" : "are one-way, and point")} the wrong way")
                .OfType<string>()),
            Nodes = { Nodes.Select(node => node.Id) },
            Lines = { Lines.Ids },
            Generators = { AtMaximum.Ids, AtMinimum.Ids },
            Requirements = { Requirements.Ids },
        };
    }

    /// <summary>Some elements, and the sum of their bounds.</summary>
    private sealed class Tally
    {
        private Sum total;

        public List<string> Ids { get; } = [];

        public bool IsEmpty => Ids.Count == 0;

        public double Total => total.Value;

        public void Add(string id, double bound)
        {
            Ids.Add(id);
            total.Add(bound);
        }

        public string? Clause(string noun, string verb) => IsEmpty ? null : $"{List(noun, Ids)} {verb} {Number(Total)}";
    }
}
