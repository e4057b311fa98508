using Cemnf.Checking.Schedules;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf.Collections;

namespace Cemnf.Planning.Reporting;

/// <summary>The one source of the figures that planners report. The summary, the files, the API and the dashboard only show them.</summary>
internal sealed class Reporter(Timeline timeline, Schedule schedule, ForEach forEach)
{
    private readonly Scenario scenario = timeline.Source;
    private readonly Accounts accounts = Accounts.Of(timeline, schedule, forEach);
    private readonly double weight = timeline.Weights.Sum();

    /// <param name="withElements">Whether to list each element and node, or only the commodities.</param>
    public Report Write(bool withElements = true)
    {
        var report = new Report { Units = scenario.Units, DemandPayment = Sum.Of(accounts.Nodes.Select(node => node.Payment)).Tidy };
        RepeatedField<ElementReport>[] lists = [report.Generators, report.Lines, report.Converters, report.Stores];
        int[] starts = [0, scenario.Generators.Count, scenario.FirstConverter, scenario.FirstStore, scenario.SizedCount];
        var commodities = new ElementReport[lists.Length][];
        forEach(lists.Length, kind => commodities[kind] = ByCommodity(starts[kind], starts[kind + 1], withElements ? lists[kind] : null));
        Array.ForEach(commodities, report.Commodities.AddRange);
        report.Nodes.AddRange(withElements ? scenario.Nodes.Zip(accounts.Nodes, Describe) : []);
        return report;
    }

    private static double Holds(Store store, double size) => Timeline.Available(store.HasHours ? store.Hours : 1, size);

    private static NodeReport Describe(Node node, Balance balance) => new()
    {
        Id = node.Id,
        Demand = balance.Demand,
        Shortfall = balance.Shortfall,
        Generated = balance.Generated,
        Converted = balance.Converted,
        Discharged = balance.Discharged,
        Imported = balance.Imported,
        Payment = balance.Payment + 0,
    };

    /// <summary>Sums up the elements of one kind, and adds each to the list, if there is one.</summary>
    private ElementReport[] ByCommodity(int first, int end, RepeatedField<ElementReport>? list)
    {
        OrderedDictionary<string, Group> groups = [];
        var figures = new ElementReport();
        for (int at = first; at < end; at++)
        {
            ISized element = scenario.Sized(at);
            Describe(element, schedule.Built[at], accounts.Elements[at], figures);
            if (!groups.TryGetValue(figures.Commodity, out Group? group))
            {
                groups[figures.Commodity] = group = new Group(figures.Element, figures.Commodity);
            }

            group.Add(figures, element);
            list?.Add(figures.Clone());
        }

        return [.. groups.Values.Select(group => group.Finish(weight))];
    }

    /// <summary>Writes over the figures of the element before, which is of the same kind. A large grid's would fill much memory.</summary>
    private void Describe(ISized element, double built, in Account account, ElementReport figures)
    {
        (figures.Element, figures.Id, figures.Commodity) = (element.Noun, element.Id, element.Commodity);
        (figures.Size, figures.Built) = (element.Capacity + built, built);
        (figures.BuildingCost, figures.RunningCost) = (built == 0 ? 0 : built * (element.Expansion?.Cost ?? 0), account.RunningCost);
        (figures.Energy, figures.Revenue, figures.Emissions) = (account.Energy, account.Revenue, account.Emissions + 0);
        figures.ClearCapacityFactor();
        figures.ClearCurtailment();
        figures.ClearCycles();
        figures.ClearPeakLoading();
        bool isMeasurable = figures.Size is > 0 and < double.PositiveInfinity;
        if (isMeasurable && weight > 0 && element is not Store { HasHours: false })
        {
            figures.CapacityFactor = account.Energy / (figures.Size * weight);
        }

        if (Accounts.IsCurtailable(element) && (double.IsFinite(figures.Size) || element is Store))
        {
            figures.Curtailment = account.Curtailment;
        }

        if (element is Store store && isMeasurable && Holds(store, figures.Size) is > 0 and double holds)
        {
            figures.Cycles = account.Energy / (store.HasDischargeEfficiency ? store.DischargeEfficiency : 1) / holds;
        }

        if (element is Line)
        {
            figures.CongestionRent = account.Rent;
            figures.BindingShare = weight > 0 ? account.Binding / weight : 0;
        }

        if (element is Line && isMeasurable)
        {
            figures.PeakLoading = account.Peak / figures.Size;
        }
    }

    /// <summary>The elements of one kind and commodity. Its ratios are over those of them that have the ratio.</summary>
    private sealed class Group(string noun, string commodity)
    {
        private readonly ElementReport sum = new() { Element = noun, Commodity = commodity };
        private (double Energy, double Size) rated;
        private (double Taken, double Holds) cycled;

        public void Add(ElementReport figures, ISized element)
        {
            sum.Size += figures.Size;
            sum.Built += figures.Built;
            sum.Energy += figures.Energy;
            sum.BuildingCost += figures.BuildingCost;
            sum.RunningCost += figures.RunningCost;
            sum.Revenue += figures.Revenue;
            sum.Emissions += figures.Emissions;
            if (figures.HasCurtailment)
            {
                sum.Curtailment += figures.Curtailment;
            }

            if (figures.HasCongestionRent)
            {
                sum.CongestionRent += figures.CongestionRent;
            }

            if (figures.HasCapacityFactor)
            {
                rated = (rated.Energy + figures.Energy, rated.Size + figures.Size);
            }

            if (figures.HasCycles && Holds((Store)element, figures.Size) is var holds)
            {
                cycled = (cycled.Taken + (figures.Cycles * holds), cycled.Holds + holds);
            }
        }

        public ElementReport Finish(double weight)
        {
            if (rated.Size > 0)
            {
                sum.CapacityFactor = rated.Energy / (rated.Size * weight);
            }

            if (cycled.Holds > 0)
            {
                sum.Cycles = cycled.Taken / cycled.Holds;
            }

            return sum;
        }
    }
}
