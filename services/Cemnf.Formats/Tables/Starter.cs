using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>Tables to start from: a small scenario to type over, and a guide to every column.</summary>
internal static class Starter
{
    public const string Guide = "guide";

    public static Scenario Scenario => new()
    {
        DisplayName = "My scenario",
        Description = "Invented numbers. Type your own over them.",
        Units = new UnitNames { Power = "MW", Energy = "MWh", Money = "€" },
        Nodes =
        {
            new Node { Id = "harbour", Demand = 40, ShortfallCost = 3000, Longitude = 8.1, Latitude = 53.5 },
            new Node { Id = "city", Demand = 120, ShortfallCost = 3000, Longitude = 8.8, Latitude = 53.1 },
            new Node { Id = "moor", Longitude = 9.3, Latitude = 53.4 },
        },
        Generators =
        {
            new Generator { Id = "harbour gas", Node = "harbour", Commodity = "gas", Capacity = 110, Cost = 70, MinOutput = 10 },
            new Generator { Id = "city solar", Node = "city", Commodity = "solar", Expansion = new Expansion { Limit = 30, Cost = 55 } },
            new Generator { Id = "moor wind", Node = "moor", Commodity = "wind", Capacity = 20, Cost = 2, Expansion = new() { Cost = 80 } },
        },
        Lines =
        {
            new Line { Id = "river", From = "harbour", To = "city", Capacity = 80, Cost = 1, Bidirectional = true },
            new Line { Id = "heath", From = "moor", To = "city", Capacity = 25, Cost = 0.5, Expansion = new() { Limit = 100, Cost = 6 } },
        },
        Requirements = { new Requirement { Id = "clean", Commodities = { "wind", "solar" }, MinShare = 0.4 } },
    };

    public static List<Table> Tables()
    {
        List<Table> tables = ScenarioTables.Write(Scenario);
        List<Cell[]> rows =
        [
            .. from table in ScenarioTables.All
            from column in table.Columns
            where !column.Name.Any(char.IsDigit)
            select (Cell[])[table.Name, column.Name, column.Meaning + (column.Need == Need.Rare ? ". Add this column if you need it" : ""),
                column.Default],
            ["converters", "to2, ratio2, …", "Further outlets, like the first. Add these columns if you need them", "None"],
            ["periods", "any other", "A profile of that name: a multiplier for each period", "Not allowed"],
        ];
        return [new Table(Guide, [new("table"), new("column"), new("meaning"), new("if empty")], rows), .. tables];
    }
}
