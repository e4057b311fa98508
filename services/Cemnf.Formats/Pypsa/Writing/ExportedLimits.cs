using Cemnf.Barrier;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>
/// Writes emissions, requirements and limits. PyPSA counts by carrier: a generator's output, divided by its efficiency, times a column of
/// the carriers' table. So each limit on output gets a column, and a commodity whose elements count differently becomes several carriers.
/// </summary>
internal sealed class ExportedLimits(Export export)
{
    private const string Carbon = "co2_emissions";

    private readonly Timeline timeline = export.Results.Timeline;
    private readonly Scenario scenario = export.Results.Timeline.Source;
    private readonly ILookup<ISized, NewRow> rowsOf =
        export.Sized.ToLookup<(ISized Element, NewRow Row), ISized, NewRow>(
            each => each.Element, each => each.Row, ReferenceEqualityComparer.Instance);

    /// <summary>The carriers' columns, each with its value for the components that it counts.</summary>
    private readonly OrderedDictionary<string, Dictionary<NewRow, double>> columns = new() { [Carbon] = [] };

    public void Add()
    {
        AddEmissions();
        List<Bound> bounds = [.. scenario.Requirements.Select(BoundOf), .. scenario.Limits.Select(BoundOf)];
        bounds.RemoveAll(bound => bound.Limit is { HasMin: false, HasMax: false });
        bounds.FindAll(bound => !bound.IsOnBuilding).ForEach(AddOnRunning);
        AddCarriers();
        bounds.FindAll(bound => bound.IsOnBuilding).ForEach(AddOnBuilding);
    }

    private static string CarrierOf(NewRow row) => (string?)row["carrier"] ?? "";

    private static bool IsExtendable(NewRow row) => row.Values.Keys.Any(name => name.EndsWith("_extendable", StringComparison.Ordinal));

    private static bool Draws(NewRow row) =>
        row.Table == "generators" || row["e_cyclic"] is false || row["cyclic_state_of_charge"] is false;

    private Bound BoundOf(Limit limit, int at) => new(limit, scenario.Requirements.Count + at, timeline.Valid.LimitTerms[at]);

    private Bound BoundOf(Requirement requirement, int at)
    {
        int node = timeline.Valid.RequirementNode[at];
        double demand = Enumerable.Range(0, timeline.Count).Sum(period => timeline.LimitWeights[period]
            * (node == ValidScenario.None ? Enumerable.Range(0, scenario.Nodes.Count) : [node]).Sum(each => timeline.Demand(period, each)));
        var limit = new Limit { Id = requirement.Id, Measure = Measure.Output, Min = requirement.MinShare * demand };
        return new Bound(limit, at, [.. timeline.Valid.Requirements.Counted[at].Select(generator => new LimitTerm(generator, 1))]);
    }

    /// <summary>A commodity emits at the rate of its dirtiest generator, and the others are the more efficient.</summary>
    private void AddEmissions()
    {
        foreach (IGrouping<string, Generator> alike in scenario.Generators.Where(each => each.Emissions != 0)
            .GroupBy(each => each.Commodity))
        {
            double rate = alike.MaxBy(each => Math.Abs(each.Emissions))!.Emissions;
            foreach ((Generator generator, NewRow row) in alike.SelectMany(each => rowsOf[each], (each, row) => (each, row)))
            {
                row.Set("efficiency",
                    export.Results.Profiles[generator.EmissionsProfile].Map(level => rate / (generator.Emissions * level)), 1);
                columns[Carbon][row] = rate;
            }
        }

        scenario.Stores.Where(store => store.HasInitialLevel).ToList()
            .ForEach(store => columns[Carbon][rowsOf[store].Single()] = store.Emissions);
        scenario.Converters.ToList().ForEach(each => export.Note(each.Emissions != 0, "a converter's emissions", each.Id));
    }

    private void AddOnRunning(Bound bound)
    {
        bool isOnEmissions = bound.Limit.Measure == Measure.Emissions;
        List<(NewRow Row, double Factor)> terms =
        [
            .. bound.Terms.SelectMany(term => rowsOf[scenario.Sized(term.Element)], (term, row) => (row, term.Factor))
                .Where(term => !isOnEmissions || Draws(term.row)),
        ];
        if (bound.Limit.Periods.Count > 0 || terms.Exists(term => !Draws(term.Row)))
        {
            export.Note(true, bound.Limit.Periods.Count > 0 ? "a limit on some periods only" : "a limit on what converters draw",
                bound.Limit.Id);
        }
        else if (isOnEmissions && terms.TrueForAll(term => term.Factor == 1)
            && terms.Count == columns[Carbon].Count(each => each.Value != 0))
        {
            AddConstraint(bound, "primary_energy", Carbon);
        }
        else if (!isOnEmissions && terms.Exists(term => term.Row["efficiency"] is Series))
        {
            export.Note(true, "a limit on the output of generators whose emissions vary", bound.Limit.Id);
        }
        else
        {
            string column = $"counts_{columns.Count}";
            columns[column] = terms.ToDictionary(
                term => term.Row, term => term.Factor * (isOnEmissions ? columns[Carbon][term.Row] : (double?)term.Row["efficiency"] ?? 1));
            AddConstraint(bound, "primary_energy", column);
        }
    }

    /// <summary>A line or link with no carrier would take its bus's, and a generator with none could not be counted.</summary>
    private void AddCarriers()
    {
        List<NewRow> rows = [.. export.Tables.Rows.Where(row => row["carrier"] is not null)];
        rows.FindAll(row => CarrierOf(row) == "")
            .ForEach(row => row.Set("carrier", row.Table is "lines" or "transformers" ? "AC" : row.Table));
        export.Tables.Add("carriers", "AC");
        foreach (IGrouping<string, NewRow> commodity in rows.GroupBy(CarrierOf))
        {
            string Counts(NewRow row) => string.Join(' ', columns.Values.Select(column => column.GetValueOrDefault(row)));
            List<NewRow[]> kinds = [.. commodity.Where(Draws).GroupBy(Counts).Select(kind => kind.ToArray()).DefaultIfEmpty([])];
            foreach ((int at, NewRow[] kind) in kinds.Index().Where(each => commodity.Key != "AC" || each.Item.Length > 0))
            {
                NewRow carrier = export.Tables.Add("carriers", commodity.Key);
                carrier.Set("nice_name", carrier.Name == commodity.Key ? "" : commodity.Key);
                columns.ToList()
                    .ForEach(column => carrier.Set(column.Key, kind is [var first, ..] ? column.Value.GetValueOrDefault(first) : 0));
                Array.ForEach(kind, row => row.Set("carrier", carrier.Name));
                export.Remarks.AddRange(at != 1 ? [] :
                    [$"PyPSA counts emissions and limits by carrier, so {Wording.Quote(commodity.Key)} became {kinds.Count} carriers."]);
            }
        }
    }

    /// <summary>PyPSA bounds whole sizes, of all that is extendable and has one of some carriers.</summary>
    private void AddOnBuilding(Bound bound)
    {
        Measure measure = bound.Limit.Measure;
        double Natural(NewRow row) =>
            measure == Measure.Built ? 1 : (double?)row[measure == Measure.BuiltLength ? "length" : "capital_cost"] ?? 0;
        List<(NewRow Row, double Factor)> terms =
            [.. bound.Terms.SelectMany(term => rowsOf[scenario.Sized(term.Element)].Where(IsExtendable), (term, row) =>
                (row, term.Factor))];
        string[] carriers = [.. terms.Select(term => CarrierOf(term.Row)).Distinct()];
        static string BusOf(NewRow row) => (string)(row["bus"] ?? row["bus0"])!;
        string bus = measure == Measure.Built && bound.Limit.Nodes is [var only] ? only : "";
        HashSet<NewRow> counted =
        [
            .. export.Tables.Rows.Where(row => IsExtendable(row) && carriers.Contains(CarrierOf(row)) && Natural(row) != 0)
                .Where(row => (measure == Measure.Built || row.Table is "lines" or "links") && (bus == "" || BusOf(row) == bus)),
        ];
        bool fits = counted.SetEquals(terms.Select(term => term.Row)) && terms.TrueForAll(term => term.Factor == Natural(term.Row))
            && (measure == Measure.Built
                ? carriers.Length <= 1 && terms.TrueForAll(term => term.Row.Table != "transformers")
                : carriers.All(carrier => carrier == carrier.Trim() && !carrier.AsSpan().ContainsAny(",[]()")));
        export.Note(!fits, "a limit on what is built, unless it counts one whole carrier, or whole carriers of lines and links",
            bound.Limit.Id);
        if (fits)
        {
            double existing = terms.Sum(term => term.Factor * (double)(term.Row["p_nom"] ?? term.Row["s_nom"] ?? term.Row["e_nom"])!);
            string type = measure switch
            {
                Measure.Built => "tech_capacity_expansion_limit",
                Measure.BuiltLength => "transmission_volume_expansion_limit",
                _ => "transmission_expansion_cost_limit",
            };
            AddConstraint(bound, type, string.Join(", ", carriers), existing, bus);
        }
    }

    private void AddConstraint(Bound bound, string type, string attribute, double existing = 0, string bus = "")
    {
        Limit limit = bound.Limit;
        if (bound.Terms.Length == 0)
        {
            export.Note(limit.Least > 0 || limit.Most < 0, "a limit that counts nothing and so cannot be met", limit.Id);
            return;
        }

        (string Sense, double Constant)[] sides = limit.Least == limit.Most ? [("==", limit.Min)]
            : [("<=", limit.Most), (">=", limit.Least)];
        foreach ((string sense, double constant) in sides.Where(side => double.IsFinite(side.Constant)))
        {
            NewRow row = export.Tables.Add("global_constraints", limit.Id).Set("type", type).Set("carrier_attribute", attribute)
                .Set("sense", sense).Set("constant", constant + existing).Set("bus", bus);
            export.Results.AddColumn("global_constraints", "mu", row.Name, schedule => schedule.LimitPrices[bound.Row] switch
            {
                > 0 when sense == "<=" => 0,
                < 0 when sense == ">=" => 0,
                var price => price,
            });
        }
    }

    /// <summary>A limit or a requirement, with its position among both.</summary>
    private sealed record Bound(Limit Limit, int Row, LimitTerm[] Terms)
    {
        public bool IsOnBuilding => Limit.Measure is Measure.Built or Measure.BuiltLength or Measure.BuildingCost;
    }
}
