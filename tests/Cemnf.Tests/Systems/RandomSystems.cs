namespace Cemnf.Tests.Systems;

/// <summary>Small whole energy systems that between them use every field, with the awkward values too.</summary>
internal sealed class RandomSystems(int seed)
{
    private static readonly string[] Commodities = ["wind", "gas", "hydrogen", ""];

    private readonly Random random = new(seed);
    private readonly Scenario scenario = new();

    /// <summary>The same scenario in other units.</summary>
    public static Scenario Scaled(Scenario source, double quantity, double cost)
    {
        Scenario copy = source.Clone();
        foreach (Google.Protobuf.IMessage row in Enumerable.Range(0, copy.SizedCount).Select(copy.Sized).Cast<Google.Protobuf.IMessage>()
            .Concat(copy.Nodes).Concat(copy.Limits)
            .Concat(Enumerable.Range(0, copy.SizedCount).Select(at => copy.Sized(at).Expansion).OfType<Expansion>()))
        {
            foreach (var field in row.Descriptor.Fields.InDeclarationOrder()
                .Where(field => !field.HasPresence || field.Accessor.HasValue(row)))
            {
                double factor = field.Name switch
                {
                    "min" or "max" => row is Limit { Measure: Measure.BuildingCost } ? quantity * cost : quantity,
                    "capacity" or "demand" or "limit" or "min_output" or "inflow" or "initial_level" => quantity,
                    "reactance" => 1 / quantity,
                    _ => field.Name.EndsWith("cost", StringComparison.Ordinal) ? cost : 1,
                };
                if (factor != 1)
                {
                    field.Accessor.SetValue(row, factor * (double)field.Accessor.GetValue(row));
                }
            }
        }

        return copy;
    }

    public Scenario Next()
    {
        int periods = Chance(0.15) ? 1 : random.Next(2, 9);
        scenario.Periods.AddRange(Enumerable.Range(0, periods).Select(Period));
        scenario.Nodes.AddRange(Enumerable.Range(0, random.Next(1, 7)).Select(Node));
        scenario.Generators.AddRange(Enumerable.Range(0, scenario.Nodes.Count + random.Next(1, 4)).Select(Generator));
        scenario.Lines.AddRange(Enumerable.Range(0, random.Next(2 * scenario.Nodes.Count + 1)).Select(Line));
        scenario.Converters.AddRange(Enumerable.Range(0, random.Next(3)).Select(Converter));
        scenario.Stores.AddRange(Enumerable.Range(0, random.Next(4)).Select(Store));
        scenario.Limits.AddRange(Enumerable.Range(0, random.Next(3)).Select(Limit));
        Maybe(0.15, () => scenario.Requirements.Add(
            new Requirement
            {
                Id = "share",
                Commodities = { "wind", "gas" },
                MinShare = Number(0, 0.4),
                Node = Chance(0.3) ? AnyNode() : ""
            }));
        return scenario;
    }

    private bool Chance(double share) => random.NextDouble() < share;

    private double Number(double least, double most) => Math.Round(least + (random.NextDouble() * (most - least)), 2) + 0;

    private double Sometimes(double share, double least, double most) => Chance(share) ? Number(least, most) : 0;

    private void Maybe(double share, Action set) => (Chance(share) ? set : null)?.Invoke();

    private string AnyNode() => scenario.Nodes[random.Next(scenario.Nodes.Count)].Id;

    private string Commodity() => Commodities[random.Next(Commodities.Length)];

    private double Capacity() => Chance(0.3) ? 0 : Chance(0.04) ? double.PositiveInfinity : Number(5, 80);

    private Expansion? Expansion() => Chance(0.45) ? null
        : Chance(0.5) ? new() { Cost = Sometimes(0.9, 1, 150) }
        : new() { Cost = Sometimes(0.9, 1, 150), Limit = Sometimes(0.95, 5, 100) };

    private string Profile(double share, double least = 0, double most = 1)
    {
        if (!Chance(share))
        {
            return "";
        }

        scenario.Profiles.Add(new Profile
        {
            Id = $"p{scenario.Profiles.Count}",
            Values = { scenario.Periods.Select(_ => Sometimes(least > 0 ? 1 : 0.85, least, most)) }
        });
        return scenario.Profiles[^1].Id;
    }

    private Period Period(int at)
    {
        var period = new Period { Id = $"t{at}" };
        Maybe(0.7, () => period.Weight = Sometimes(0.96, 0.5, 6));
        Maybe(0.3, () => period.Hours = Sometimes(0.96, 0.5, 4));
        Maybe(0.2, () => period.LimitWeight = Sometimes(0.9, 0.5, 4));
        return period;
    }

    private Node Node(int at)
    {
        var node = new Node { Id = $"n{at}", Demand = Sometimes(0.85, -2, 50), DemandProfile = Profile(0.7, 0.3, 1.3) };
        Maybe(0.8, () => node.ShortfallCost = Number(200, 2000));
        return node;
    }

    private Generator Generator(int at)
    {
        var each = new Generator
        {
            Id = $"g{at}",
            Node = at < scenario.Nodes.Count ? scenario.Nodes[at].Id : AnyNode(),
            Commodity = Commodity(),
            Capacity = Capacity(),
            Expansion = Expansion(),
            Cost = Sometimes(0.8, -4, 90),
            CostProfile = Profile(0.15, 0.5, 2),
            AvailabilityProfile = Profile(0.4),
            Emissions = Sometimes(0.5, -0.1, 1),
            EmissionsProfile = Profile(0.1, 0.5, 2),
        };
        Maybe(0.2, () => each.Availability = Number(0.5, 1.1));
        Maybe(0.15, () => each.RampUp = Sometimes(0.9, 0.1, 0.8));
        Maybe(0.15, () => each.RampDown = Sometimes(0.9, 0.1, 0.8));
        Maybe(0.1, () => each.MinOutput = Math.Min(Number(-10, 5), each.Capacity));
        Maybe(each.MinOutput == 0 ? 0.12 : 0,
            () => (each.MinLoad, each.MinLoadProfile) = (Number(-0.6, double.IsFinite(each.Capacity) ? 0.2 : 0), Profile(0.3)));
        return each;
    }

    private Line Line(int at)
    {
        var each = new Line
        {
            Id = $"l{at}",
            From = AnyNode(),
            To = AnyNode(),
            Bidirectional = Chance(0.8),
            Capacity = Capacity(),
            Expansion = Expansion(),
            Cost = Sometimes(0.3, 0, 4),
            Loss = Sometimes(0.2, 0, 0.2),
            Length = Sometimes(0.7, 1, 9),
            Commodity = Commodity(),
            AvailabilityProfile = Profile(0.1, 0.3, 1),
        };
        Maybe(0.2, () => each.Availability = Number(0.5, 1));
        Maybe(0.6, () => (each.Reactance, each.PhaseShift) = (Sometimes(0.95, -0.1, 1) / 100, Sometimes(0.08, -3, 3) / 100));
        return each;
    }

    private Converter Converter(int at)
    {
        var each = new Converter
        {
            Id = $"c{at}",
            From = AnyNode(),
            Commodity = Commodity(),
            Capacity = Capacity(),
            Expansion = Expansion(),
            Cost = Sometimes(0.5, -1, 9),
            CostProfile = Profile(0.1, 0.5, 2),
            Length = Sometimes(0.3, 1, 9),
            AvailabilityProfile = Profile(0.2),
            Emissions = Sometimes(0.3, -0.5, 0.5),
            EmissionsProfile = Profile(0.1, 0.5, 2),
            Outlets =
                { Enumerable.Range(0, random.Next(4)).Select(_ => new Outlet { Node = AnyNode(), RatioProfile = Profile(0.2, 0.5, 1) }) },
        };
        each.Outlets.ToList().ForEach(outlet => Maybe(0.85, () => outlet.Ratio = Number(-0.3, 0.9)));
        Maybe(0.2, () => each.Availability = Number(0.5, 1));
        Maybe(0.12, () => each.RampUp = Number(0.1, 0.8));
        Maybe(0.12, () => each.RampDown = Number(0.1, 0.8));
        Maybe(0.25, () => (each.MinLoad, each.MinLoadProfile) = (Number(-1, double.IsFinite(each.Capacity) ? 0.2 : 0), Profile(0.3)));
        return each;
    }

    private Store Store(int at)
    {
        var each = new Store
        {
            Id = $"s{at}",
            Node = AnyNode(),
            Commodity = Commodity(),
            Capacity = Capacity(),
            Expansion = Expansion(),
            Leakage = Sometimes(0.3, 0, 0.1),
            Inflow = Sometimes(0.3, -1, 15),
            InflowProfile = Profile(0.3),
            Cost = Sometimes(0.3, 0, 5),
            ChargeCost = Sometimes(0.15, 0, 2),
            HoldingCost = Sometimes(0.15, -0.2, 1),
            SpillCost = Sometimes(0.2, -1, 5),
            Emissions = Sometimes(0.3, -0.5, 1),
            MinLevelProfile = Profile(0.2),
            MaxLevelProfile = Profile(0.15, 0.4, 1),
            MaxChargeProfile = Profile(0.1),
            MaxDischargeProfile = Profile(0.1),
        };
        each.MinLevel = Sometimes(0.2, -0.3, double.IsFinite(each.Capacity) ? 0.3 : 0);
        Maybe(0.1, () => each.ChargeCost = 0 - each.Cost);
        Maybe(0.6, () => each.Hours = Sometimes(0.95, 1, 8));
        Maybe(0.5, () => each.ChargeEfficiency = Sometimes(0.95, 0.6, 1));
        Maybe(0.5, () => each.DischargeEfficiency = Number(0.6, 1));
        Maybe(0.4, () => each.InitialLevel = Sometimes(0.7, 0, 20));
        Maybe(0.2, () => each.MaxLevel = Number(0.5, 1));
        Maybe(0.2, () => each.MaxCharge = Number(0, 1.5));
        Maybe(0.2, () => each.MaxDischarge = Number(0, 1.5));
        return each;
    }

    private Limit Limit(int at)
    {
        var limit = new Limit { Id = $"limit{at}", Measure = Chance(0.3) ? Measure.Emissions : (Measure)random.Next(1, 7) };
        double scale = limit.Measure switch { Measure.BuildingCost => 2000, Measure.Built or Measure.Level => 50, _ => 200 };
        Maybe(0.9, () => limit.Max = scale * Sometimes(0.9, 0.1, 1));
        Maybe(0.15, () => limit.Min = Chance(0.2) ? limit.Max : limit.Max * Number(0, 0.5));
        Maybe(0.3, () => limit.Commodities.AddRange([Commodity(), Commodity()]));
        Maybe(0.15, () => limit.Nodes.Add(AnyNode()));
        Maybe(0.3, () => limit.Elements.AddRange(
            Enumerable.Range(0, scenario.SizedCount).Where(_ => Chance(0.6)).Select(each => scenario.Sized(each).Id)));
        Maybe(0.4, () => limit.Factors.AddRange(limit.Elements.Select(_ => Number(-0.5, 2))));
        Maybe(limit.Measure switch { Measure.Level => 1, Measure.Output or Measure.Emissions => 0.2, _ => 0 }, () =>
            limit.Periods.AddRange(
                scenario.Periods.Where((_, period) => period == at % scenario.Periods.Count || Chance(0.3)).Select(period => period.Id)));
        return limit;
    }
}
