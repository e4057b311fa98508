using Cemnf.Checking.Schedules;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf.Collections;

namespace Cemnf.Planning.Reporting;

/// <summary>The one source of the figures that planners report. The summary, the files, the API and the dashboard only show them.</summary>
internal sealed class Reporter(Timeline timeline, Schedule schedule)
{
    private readonly Scenario scenario = timeline.Source;
    private readonly Accounts accounts = new(timeline, schedule);
    private readonly double weight = timeline.Weights.Sum();

    /// <param name="withElements">Whether to list each element and node, or only the commodities.</param>
    public Report Write(bool withElements = true)
    {
        var report = new Report { Units = scenario.Units, DemandPayment = Sum.Of(accounts.Nodes.Select(node => node.Payment)).Tidy };
        OrderedDictionary<(string Noun, string Commodity), Group> groups = [];
        for (int at = 0; at < scenario.SizedCount; at++)
        {
            ISized element = scenario.Sized(at);
            ElementReport figures = Describe(element, schedule.Built[at], accounts.Elements[at]);
            if (!groups.TryGetValue((element.Noun, element.Commodity), out Group? group))
            {
                groups[(element.Noun, element.Commodity)] = group = new Group(element.Noun, element.Commodity);
            }

            group.Add(figures, element);
            if (withElements)
            {
                RepeatedField<ElementReport> list = element switch
                {
                    Generator => report.Generators,
                    Line => report.Lines,
                    Converter => report.Converters,
                    _ => report.Stores,
                };
                list.Add(figures);
            }
        }

        report.Commodities.AddRange(groups.Values.Select(group => group.Finish(weight)));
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

    private ElementReport Describe(ISized element, double built, Account account)
    {
        var figures = new ElementReport
        {
            Element = element.Noun,
            Id = element.Id,
            Commodity = element.Commodity,
            Size = element.Capacity + built,
            Built = built,
            Energy = account.Energy,
            BuildingCost = built * (element.Expansion?.Cost ?? 0),
            RunningCost = account.RunningCost,
            Revenue = account.Revenue,
            Emissions = account.Emissions + 0,
        };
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

        return figures;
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
