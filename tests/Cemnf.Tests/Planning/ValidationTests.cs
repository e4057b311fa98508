using Cemnf.Planning.Validation;

namespace Cemnf.Tests.Planning;

public class ValidationTests
{
    [Fact]
    public void Every_mistake_is_reported_at_once_with_its_field()
    {
        Scenario scenario = Given.Scenario("""
            {'nodes': [{'id': 'a', 'demand': 'NaN', 'shortfallCost': 'Infinity', 'demandProfile': 'p'}, {'id': 'a'}, {'latitude': 'NaN'}],
             'generators': [{'id': 'g', 'capacity': -1, 'cost': 1e200, 'expansion': {'limit': -1, 'cost': -1}}, {'id': 'h', 'node': 'a', 'minOutput': 1}],
             'lines': [{'id': 'l', 'from': 'a', 'to': 'b', 'capacity': 'NaN', 'cost': -1}],
             'requirements': [{'id': 'r', 'minShare': 30, 'node': 'c'}],
             'periods': [{'id': 't', 'weight': -1}], 'profiles': [{'id': 'q', 'values': [1, 'NaN']}]}
            """);

        Assert.Equal(
            [
                "generators[0].capacity", "generators[0].cost", "generators[0].expansion.cost", "generators[0].expansion.limit",
                "generators[0].node",
                "generators[1].minOutput", "lines[0].capacity", "lines[0].cost", "lines[0].to", "nodes[0].demand", "nodes[0].demandProfile",
                "nodes[0].shortfallCost", "nodes[1].id", "nodes[2].id", "nodes[2].latitude", "periods[0].weight", "profiles[0].values",
                "profiles[0].values[1]", "requirements[0].commodities", "requirements[0].minShare", "requirements[0].node",
            ],
            Assert.Throws<InputException>(() => scenario.Validate()).Mistakes.Select(mistake => mistake.Path)
                .Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Only_the_first_fifty_are_listed()
    {
        var scenario = new Scenario { Nodes = { Enumerable.Range(0, 80).Select(row => new Node { Id = $"{row}", Demand = double.NaN }) } };

        InputException refusal = Assert.Throws<InputException>(() => scenario.Validate());

        Assert.Equal((50, 30), (refusal.Mistakes.Count, refusal.Omitted));
    }

    [Theory]
    [InlineData("{}", "no nodes")]
    [InlineData("{'nodes': [{'id': 'north'}], 'generators': [{'id': 'g', 'node': 'North '}]}", "Did you mean \"north\"?")]
    [InlineData("{'nodes': [{'id': '\\u001b[2J', 'demand': 'NaN'}]}", "node \"\\u001b[2J\"")]
    public void A_mistake_is_put_in_words(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Given.Scenario(json).Validate()).Message);

    [Fact]
    public void An_id_has_a_longest_length()
    {
        Scenario WithId(int length) => new() { Nodes = { new Node { Id = new string('x', length) } } };

        Assert.Empty(WithId(256).Validate().Warnings);
        Assert.Contains("--max-id-length", Assert.Throws<InputException>(() => WithId(257).Validate()).Message);
    }

    [Fact]
    public void What_is_allowed_but_odd_gets_a_warning()
    {
        Plan plan = Given.Scenario("""
            {'nodes': [{'id': 'a'}], 'lines': [{'id': 'l', 'from': 'a', 'to': 'a'}],
             'generators': [{'id': 'g', 'node': 'a', 'commodity': 'wind'}, {'id': 'h', 'node': 'a', 'commodity': 'Wind '}],
             'requirements': [{'id': 'r', 'commodities': ['wnid', 'wind']}]}
            """).Solve();

        Assert.Collection(
            plan.Warnings,
            warning => Assert.Contains("line l: both ends", warning),
            warning => Assert.Contains("which no generator makes. Did you mean \"wind\"?", warning),
            warning => Assert.Contains("not the generators that spell it \"Wind \"", warning));
    }
}
