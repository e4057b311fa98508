using Cemnf.Barrier;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Staging;

/// <summary>Writes any scenario as a staged LP, with a short method for each kind of element.</summary>
internal sealed class Stager
{
    private const double Endless = double.PositiveInfinity;

    private readonly ValidScenario valid;
    private readonly Scenario scenario;
    private readonly StagedScenario staged;
    private readonly Profiles profiles;
    private readonly LimitRows limits;
    private readonly Sizing sizing;
    private readonly Series weights;

    private Stager(Timeline timeline, bool withCosts, bool withLimits)
    {
        valid = timeline.Valid;
        scenario = timeline.Source;
        staged = new StagedScenario(timeline);
        profiles = new Profiles(timeline);
        limits = new LimitRows(staged, profiles, withLimits);
        sizing = new Sizing(staged, limits, withCosts);
        weights = withCosts ? Series.Of(timeline.Weights) : 0;
    }

    /// <summary>The LPs that explain an infeasibility do without the costs, and at first without the limits.</summary>
    public static StagedScenario Stage(Timeline timeline, bool withCosts = true, bool withLimits = true)
    {
        var stager = new Stager(timeline, withCosts, withLimits);
        stager.AddNodes();
        stager.AddLines(stager.AddLoops());
        for (int plant = 0; plant < timeline.Source.PlantCount; plant++)
        {
            stager.AddPlant(plant);
        }

        for (int store = 0; store < timeline.Source.Stores.Count; store++)
        {
            stager.AddStore(store);
        }

        return stager.staged;
    }

    private static Entry[] Merged(IEnumerable<Entry> entries) =>
        [.. entries.AggregateBy(entry => entry.Row, default(Series), (sum, entry) => sum + entry.Value)
            .Where(sum => !sum.Value.IsZero).Select(sum => new Entry(sum.Key, sum.Value))];

    private void AddNodes()
    {
        foreach ((int at, Node node) in scenario.Nodes.Index())
        {
            Series demand = node.Demand * profiles[node.DemandProfile];
            staged.AddRow(RowKind.Balance, at, demand);
            if (node.HasShortfallCost)
            {
                var shortfall = new Column { Entries = [new(at, 1)], High = demand.Positive(), Cost = weights * node.ShortfallCost };
                sizing.AddUnsized(ColumnKind.Shortfall, at, shortfall);
            }
        }
    }

    /// <summary>The angles across a loop's lines add up to 0. Returns each line's entries in those rows.</summary>
    private ILookup<int, Entry> AddLoops()
    {
        List<(int Line, Entry Entry)> entries = [];
        int[] bound = [.. Enumerable.Range(0, scenario.Lines.Count).Where(line => scenario.Lines[line].HasReactance)];
        foreach ((int Line, int Way)[] loop in Loops.Of(scenario.Nodes.Count, valid.LineFrom, valid.LineTo, bound))
        {
            double largest = loop.Max(step => Math.Abs(scenario.Lines[step.Line].Reactance));
            (int Line, double Factor)[] steps = [.. loop.Select(step => (step.Line, step.Way / (largest > 0 ? largest : 1)))];
            int row =
                staged.AddRow(RowKind.Loop, staged.Loops.Count, -steps.Sum(step => step.Factor * scenario.Lines[step.Line].PhaseShift));
            staged.Loops.Add(steps);
            entries.AddRange(steps.Select(step => (step.Line, new Entry(row, step.Factor * scenario.Lines[step.Line].Reactance))));
        }

        return entries.ToLookup(each => each.Line, each => each.Entry);
    }

    private void AddLines(ILookup<int, Entry> inLoops)
    {
        foreach ((int at, Line line) in scenario.Lines.Index())
        {
            Series share = line.OwnAvailability * profiles.Availability(line.AvailabilityProfile);
            Column Flow(int from, int to, double way) => new()
            {
                Entries =
                    Merged([new(from, -1), new(to, 1 - line.Loss), .. inLoops[at].Select(each => each with { Value = way * each.Value })]),
                High = share,
                Cost = weights * line.Cost,
            };

            Column onward = Flow(valid.LineFrom[at], valid.LineTo[at], 1);
            sizing.Add(
                scenario.Generators.Count + at,
                onward.Entries.Length == 0 ? []
                : !line.Bidirectional ? [(ColumnKind.Flow, onward)]
                : line.Loss == 0 && onward.Cost.IsZero ? [(ColumnKind.Flow, onward with { Low = -share })]
                : [(ColumnKind.Flow, onward), (ColumnKind.FlowBack, Flow(valid.LineTo[at], valid.LineFrom[at], -1))]);
        }
    }

    private void AddPlant(int position)
    {
        IPlant plant = scenario.Plant(position);
        int converter = position - scenario.Generators.Count;
        int element = converter < 0 ? position : scenario.FirstConverter + converter;
        Series profile = profiles.Availability(plant.AvailabilityProfile);
        var run = new Column
        {
            Entries = converter < 0 ? [new(valid.GeneratorNode[position], 1)] : Conversion(converter),
            Floor = plant.MinOutput * profile,
            Low = plant.MinLoad * profiles[plant.MinLoadProfile],
            High = plant.OwnAvailability * profile,
            Cost = weights * (plant.Cost * profiles[plant.CostProfile]),
            Counts = limits.OfRunning(element, profiles.LimitWeights, plant.Emissions * profiles[plant.EmissionsProfile]),
        };
        ColumnKind kind = converter < 0 ? ColumnKind.Output : ColumnKind.Input;
        bool ramps = (plant.HasRampUp || plant.HasRampDown) && staged.Lp.Periods > 1;
        sizing.Add(element, ramps ? Ramped(element, plant, kind, run) : [(kind, run)]);
    }

    private Entry[] Conversion(int at) => Merged(scenario.Converters[at].Outlets
        .Zip(valid.OutletNodes[at], (outlet, node) => new Entry(node, (outlet.HasRatio ? outlet.Ratio : 1) * profiles[outlet.RatioProfile]))
        .Prepend(new Entry(valid.ConverterFrom[at], -1)));

    /// <summary>A level copies the run, and from the second period on the run is that level's last value plus a rise.</summary>
    private (ColumnKind, Column)[] Ramped(int element, IPlant plant, ColumnKind kind, Column run)
    {
        int copy = staged.AddRow(RowKind.LastRun, element, 0);
        int ramp = staged.AddRow(RowKind.Ramp, element, 0);
        var rise = new Column
        {
            Entries = [new(ramp, -1)],
            Low = plant.HasRampDown ? -plant.RampDown : -Endless,
            High = plant.HasRampUp ? plant.RampUp : Endless,
        };
        return
        [
            (kind, run with { Entries = [.. run.Entries, new(copy, -1), new(ramp, profiles.Later)] }),
            (ColumnKind.Rise, rise),
            (ColumnKind.LastRun,
                new Column { Entries = [new(copy, 1)], Carry = new(ramp, -profiles.Later), Low = -Endless, High = Endless }),
        ];
    }

    /// <summary>level − kept × the level before − hours × (what is stored − what is taken out − spill) = hours × inflow.</summary>
    private void AddStore(int at)
    {
        (Store store, int element) = (scenario.Stores[at], scenario.FirstStore + at);
        Series inflow = store.Inflow * profiles[store.InflowProfile];
        int row = staged.AddRow(RowKind.Store, element, (profiles.Hours * inflow) + (store.InitialLevel * profiles.First));
        Series kept = store.Leakage == 0 ? 1 : profiles.Hours.Map(hours => Math.Pow(1 - store.Leakage, hours));
        double depth = store.HasHours ? store.Hours : 1;
        var level = new Column
        {
            Entries = [new(row, 1)],
            Carry = new(row, -(store.HasInitialLevel ? kept * profiles.Later : kept)),
            Low = depth * store.MinLevel * profiles[store.MinLevelProfile],
            High = depth * (store.HasMaxLevel ? store.MaxLevel : 1) * profiles[store.MaxLevelProfile],
            Cost = weights * store.HoldingCost,
            Counts =
                [.. limits.OfLevel(element), .. store.HasInitialLevel ? limits.OfRunning(element, -profiles.Last, store.Emissions) : []],
        };
        sizing.Add(element, [(ColumnKind.Level, level), .. Rates(store, valid.StoreNode[at], row)]);
        var spill = new Column { Entries = Merged([new(row, profiles.Hours)]), High = inflow.Positive(), Cost = weights * store.SpillCost };
        sizing.AddUnsized(ColumnKind.Spill, element, spill);
    }

    /// <summary>Where charging just undoes discharging, they are one column.</summary>
    private (ColumnKind, Column)[] Rates(Store store, int node, int row)
    {
        double stored = store.HasChargeEfficiency ? store.ChargeEfficiency : 1;
        double taken = 1 / (store.HasDischargeEfficiency ? store.DischargeEfficiency : 1);
        Series Most(double share, string profile) => store.HasHours ? (share * profiles[profile]).Positive() : Endless;
        var charge = new Column
        {
            Entries = Merged([new(node, -1), new(row, -stored * profiles.Hours)]),
            High = Most(store.HasMaxCharge ? store.MaxCharge : 1, store.MaxChargeProfile),
            Cost = weights * store.ChargeCost,
        };
        var discharge = new Column
        {
            Entries = Merged([new(node, 1), new(row, taken * profiles.Hours)]),
            High = Most(store.HasMaxDischarge ? store.MaxDischarge : 1, store.MaxDischargeProfile),
            Cost = weights * store.Cost,
        };
        return stored == taken && (charge.Cost + discharge.Cost).IsZero
            ? [(ColumnKind.Discharge, discharge with { Low = -charge.High })]
            : [(ColumnKind.Charge, charge), (ColumnKind.Discharge, discharge)];
    }
}
