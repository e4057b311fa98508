namespace Cemnf.Tests.Planning;

public class DiagnosisTests
{
    [Theory]
    [InlineData(
        """
        {'nodes': [{'id': 'plant'}, {'id': 'town', 'demand': 90}], 'generators': [{'id': 'g', 'node': 'plant', 'capacity': 500}],
         'lines': [{'id': 'feeder', 'from': 'plant', 'to': 'town', 'capacity': 50, 'expansion': {'limit': 15}}]}
        """,
        "town lacks 25\n  it needs 90\n  line feeder can bring at most 65")]
    [InlineData(
        """
        {'nodes': [{'id': 'a', 'demand': 10}, {'id': 'b', 'demand': 20}], 'generators': [{'id': 'g', 'node': 'a', 'capacity': 25}],
         'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'capacity': 'Infinity'}]}
        """,
        "the whole network lacks 5\n  it needs 30\n  generator g can make at most 25")]
    [InlineData(
        "{'nodes': [{'id': 'a', 'demand': 0.1}, {'id': 'b', 'demand': 7}]}",
        "b lacks 7\n  it needs 7\n  no generator or line reaches it\na lacks 0.1\n  it needs 0.1\n  no generator or line reaches it")]
    [InlineData(
        """
        {'nodes': [{'id': 'a', 'demand': 5}, {'id': 'b', 'demand': 50, 'shortfallCost': 9}],
         'generators': [{'id': 'coal', 'node': 'a', 'capacity': 40, 'minOutput': 20}], 'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'capacity': 10}]}
        """,
        "a has 5 too much\n  generator coal must make at least 20\n  it uses 5\n  line ab can carry away at most 10")]
    [InlineData(
        """
        {'nodes': [{'id': 'a', 'demand': 100, 'shortfallCost': 9}], 'requirements': [{'id': 'green', 'commodities': ['wind'], 'minShare': 0.5}],
         'generators': [{'id': 'w', 'node': 'a', 'commodity': 'wind', 'capacity': 10, 'expansion': {'limit': 30}}]}
        """,
        "requirement green lacks 10\n  it needs 50 of wind\n  generator w can make at most 40")]
    [InlineData(
        """
        {'nodes': [{'id': 'hill'}, {'id': 'city', 'demand': 100, 'shortfallCost': 9}],
         'requirements': [{'id': 'green', 'commodities': ['wind'], 'minShare': 0.5}],
         'generators': [{'id': 'w', 'node': 'hill', 'commodity': 'wind', 'capacity': 99}], 'lines': [{'id': 'x', 'from': 'hill', 'to': 'city', 'capacity': 20}]}
        """,
        "requirement green lacks 30\n  it needs 50 of wind\n  at most 20 can be made at hill\n"
        + "  it uses 0\n  line x can carry away at most 20")]
    [InlineData(
        """
        {'nodes': [{'id': 'plant'}, {'id': 'town', 'demand': 9}], 'generators': [{'id': 'g', 'node': 'plant', 'capacity': 50}],
         'lines': [{'id': 'feeder', 'from': 'town', 'to': 'plant', 'capacity': 50}]}
        """,
        "town lacks 9\n  it needs 9\n  no generator or line reaches it\n  line feeder is one-way, and points the wrong way")]
    public void An_infeasible_scenario_is_explained_in_both_forms(string json, string expected)
    {
        Assert.Equal(expected, Given.Scenario(json).Solve(Form.Compact).Diagnosis.Summary);
        Assert.Equal(expected, Given.Scenario(json).Solve(Form.Subnodes).Diagnosis.Summary);
    }

    [Fact]
    public void Long_lists_are_short_in_words_and_whole_in_the_finding()
    {
        Scenario scenario = Cemnf.Planning.Families.DenseFamily.Generate(50, 600, seed: 1);
        Cemnf.Planning.Adjustments.Apply(scenario, demandFactor: 10, shortfallCost: null);

        Finding finding = Assert.Single(scenario.Solve().Diagnosis.Findings);

        Assert.Equal((50, 100), (finding.Nodes.Count, finding.Generators.Count));
        Assert.Contains("and 96 more can make", finding.Message);
    }
}
