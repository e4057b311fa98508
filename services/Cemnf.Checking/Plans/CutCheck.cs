using Cemnf.V1;

namespace Cemnf.Checking.Plans;

/// <summary>
/// Checks findings that are minimum cuts. It takes only each finding's nodes and requirements, and adds up the balances
/// of those nodes with every term at its most helpful bound. If they still miss, no plan exists.
/// </summary>
internal sealed class CutCheck(Readings readings, Verdict verdict)
{
    private const int Outside = -1;

    private readonly Scenario scenario = readings.Scenario;
    private readonly IndexedScenario indexed = readings.Indexed;

    /// <summary>Each finding must hold in each of its periods, and by its stated amount in the first.</summary>
    public void Run(IReadOnlyList<Finding> findings)
    {
        Dictionary<string, int> periods = scenario.Periods.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        if (!readings.IsFlow)
        {
            verdict.Fault("the diagnosis has no prices, and a cut proves nothing where the periods are not flows");
        }
        else if (scenario.PeriodCount == 1)
        {
            Run(0, findings, statesAmount: _ => true);
        }
        else if (findings.Any(each => each.Periods.Count == 0 || !each.Periods.All(periods.ContainsKey) || each.Requirements.Count > 0))
        {
            verdict.Fault("a finding names no period, one that the scenario does not have, or a requirement over several");
        }
        else
        {
            foreach (var same in findings.SelectMany(finding => finding.Periods, (finding, id) => (finding, id)).GroupBy(each => each.id))
            {
                Run(periods[same.Key], [.. same.Select(each => each.finding)], finding => finding.Periods[0] == same.Key);
            }
        }
    }

    private static double Largest(ISized element) => element.Capacity + (element.Expansion?.Most ?? 0);

    private void Run(int period, IReadOnlyList<Finding> findings, Func<Finding, bool> statesAmount)
    {
        var missed = new Sum[findings.Count];
        double[] size = new double[findings.Count];

        // A term counts towards a shortage as what is needed, and towards a surplus as what is forced in.
        void Add(int finding, double towardsShortage, double towardsSurplus)
        {
            if (finding != Outside)
            {
                double term = findings[finding].Kind == FindingKind.Shortage ? towardsShortage : towardsSurplus;
                missed[finding].Add(term);
                size[finding] += Math.Abs(term);
            }
        }

        int[] findingOf = Assign(findings, "node", [.. scenario.Nodes.Select(node => node.Id)], finding => finding.Nodes);
        double[] demands = [.. scenario.Nodes.Select((_, row) => readings.Demand(period, row))];
        for (int row = 0; row < findingOf.Length; row++)
        {
            Add(findingOf[row], scenario.Nodes[row].HasShortfallCost ? Math.Min(demands[row], 0) : demands[row], -demands[row]);
        }

        for (int row = 0; row < scenario.Lines.Count; row++)
        {
            (int from, int to) = (findingOf[indexed.LineFrom[row]], findingOf[indexed.LineTo[row]]);
            if (from != to)
            {
                double onward = Shares.Times(readings.LineShare(period, row), Largest(scenario.Lines[row]));
                double back = scenario.Lines[row].Bidirectional ? onward : 0;
                Add(to, -onward, -back);
                Add(from, -back, -onward);
            }
        }

        int[] countedBy = CountRequirements(findings, demands, (finding, required) => Add(finding, double.NaN, required));
        for (int row = 0; row < countedBy.Length; row++)
        {
            int at = findingOf[indexed.GeneratorNode[row]];
            if (at != countedBy[row])
            {
                (Generator generator, Shares run) = (scenario.Generators[row], readings.Run(period, row));
                double most = Shares.Times(run.High, run.High > 0 ? Largest(generator) : generator.Capacity);
                Add(at, -most, run.Floor + Shares.Times(run.Low, run.Low < 0 ? Largest(generator) : generator.Capacity));
                Add(countedBy[row], double.NaN, -most);
            }
        }

        for (int index = 0; index < findings.Count; index++)
        {
            Judge(findings[index], index, missed[index].Value, statesAmount(findings[index]) ? size[index] : null);
        }
    }

    private void Judge(Finding finding, int index, double missed, double? size)
    {
        if (finding.Kind is not (FindingKind.Shortage or FindingKind.Surplus) || !(missed > 0))
        {
            verdict.Fault($"finding {index + 1} proves nothing: its nodes and requirements can be balanced");
        }
        else if (size is not null && !(Math.Abs(finding.Amount - missed) <= 1e-12 * size))
        {
            verdict.Fault(
                $"finding {index + 1} has amount {Wording.Number(finding.Amount)}, and its cut misses by {Wording.Number(missed)}");
        }
    }

    /// <summary>By generator: the finding whose requirements count it. Counted twice, it would prove too much.</summary>
    private int[] CountRequirements(IReadOnlyList<Finding> findings, double[] demands, Action<int, double> addRequired)
    {
        int[] findingOf = Assign(
            findings, "requirement", [.. scenario.Requirements.Select(each => each.Id)], finding => finding.Requirements);
        int[] countedBy = [.. Enumerable.Repeat(Outside, scenario.Generators.Count)];
        var limits = new LimitRules(indexed, new double[scenario.LimitRowCount]);
        foreach (int row in Enumerable.Range(0, findingOf.Length).Where(row => findingOf[row] != Outside))
        {
            addRequired(findingOf[row], scenario.Requirements[row].MinShare * limits.InScope(row, demands));
            foreach (int generator in limits.CountedByRequirement(row))
            {
                if (countedBy[generator] != Outside)
                {
                    verdict.Fault($"the findings count generator {Wording.Quote(scenario.Generators[generator].Id)} twice");
                }

                countedBy[generator] = findingOf[row];
            }
        }

        return countedBy;
    }

    /// <summary>By element: the one finding that lists it.</summary>
    private int[] Assign(IReadOnlyList<Finding> findings, string noun, List<string> ids, Func<Finding, IEnumerable<string>> listed)
    {
        var rows = ids.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int[] findingOf = [.. Enumerable.Repeat(Outside, ids.Count)];
        for (int index = 0; index < findings.Count; index++)
        {
            foreach (string id in listed(findings[index]))
            {
                if (rows.Remove(id, out int row))
                {
                    findingOf[row] = index;
                }
                else
                {
                    verdict.Fault($"finding {index + 1} lists {noun} {Wording.Quote(id)}, which is unknown or listed twice");
                }
            }
        }

        return findingOf;
    }
}
