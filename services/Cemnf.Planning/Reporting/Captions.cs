using Cemnf.V1;

namespace Cemnf.Planning.Reporting;

/// <summary>What kind of figure stands under a heading.</summary>
internal enum Quantity
{
    None,

    /// <summary>A rate, such as a demand or a capacity.</summary>
    Power,

    /// <summary>A rate summed over the periods by their weights.</summary>
    Energy,

    /// <summary>What a store holds at one time.</summary>
    Level,

    /// <summary>Power, or for a tank what it holds.</summary>
    StoreSize,
    Money,
    Price,
    MeanPrice,
    Emissions,

    /// <summary>A sum whose unit differs from row to row.</summary>
    Sum,
}

/// <summary>The words after a heading: whether its figures are rates or sums, and in which of the scenario's units.</summary>
internal sealed class Captions(Scenario scenario)
{
    private readonly UnitNames units = scenario.Units ?? new UnitNames();

    /// <summary>In one period of weight 1, a rate is its own sum.</summary>
    private readonly bool sumsDiffer = scenario.Periods is not ([] or [{ HasWeight: false }] or [{ Weight: 1 }]);

    /// <summary>A sweep does not keep its scenario's periods, so its headings always say what is a sum.</summary>
    public static Captions For(Sweep sweep) => new(new Scenario { Units = sweep.Units, Periods = { new Period { Weight = 0 } } });

    public static string Kind(Quantity quantity) => quantity switch
    {
        Quantity.Power => "rate",
        Quantity.Energy or Quantity.Money or Quantity.Emissions or Quantity.Sum => "sum",
        Quantity.MeanPrice => "mean",
        _ => "",
    };

    public string Unit(Quantity quantity) => Wording.Name(quantity switch
    {
        Quantity.Power => units.Power,
        Quantity.Energy or Quantity.Level => units.Energy,
        Quantity.StoreSize when scenario.Stores.All(store => store.HasHours) => units.Power,
        Quantity.StoreSize when !scenario.Stores.Any(store => store.HasHours) => units.Energy,
        Quantity.StoreSize when units is { Power.Length: > 0, Energy.Length: > 0 } => $"{units.Power} or {units.Energy}",
        Quantity.Money => units.Money,
        Quantity.Emissions => units.Emissions,
        Quantity.Price or Quantity.MeanPrice when units is { Money.Length: > 0, Energy.Length: > 0 } => $"{units.Money}/{units.Energy}",
        _ => "",
    });

    /// <summary>"sum, MWh", or as much of that as there is to say.</summary>
    public string Of(Quantity quantity) =>
        string.Join(", ", new[] { sumsDiffer ? Kind(quantity) : "", Unit(quantity) }.Where(word => word.Length > 0));

    /// <summary>"Output (sum, MWh)".</summary>
    public string Heading(string name, Quantity quantity) => Of(quantity) is { Length: > 0 } caption ? $"{name} ({caption})" : name;

    /// <summary>"1,305 MWh".</summary>
    public string Amount(double amount, Quantity quantity) => $"{Wording.Amount(amount)} {Unit(quantity)}".TrimEnd();
}
