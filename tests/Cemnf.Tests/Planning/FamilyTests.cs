using Cemnf.Flow;
using Cemnf.Planning.Families;

namespace Cemnf.Tests.Planning;

public class FamilyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(3000)]
    public void A_planar_network_is_connected(int nodes)
    {
        var valid = PlanarFamily.Generate(nodes, seed: 2).Validate();
        var parts = new DisjointSets(nodes);

        Assert.Equal(nodes - 1, valid.LineFrom.Zip(valid.LineTo).Count(line => parts.Join(line.First, line.Second)));
    }

    [Fact]
    public void A_planar_network_has_about_three_lines_for_two_nodes() =>
        Assert.InRange(PlanarFamily.Generate(4000, seed: 1).Lines.Count, 5800, 6400);

    [Fact]
    public void A_dense_network_has_distinct_lines_in_the_papers_proportion()
    {
        Scenario scenario = DenseFamily.Generate(100, DenseFamily.DefaultLines(100), seed: 1);

        Assert.Equal(1217, scenario.Lines.DistinctBy(line => (line.From, line.To)).Count());
    }

    [Fact]
    public void The_seed_decides_the_scenario()
    {
        Assert.Equal(PlanarFamily.Generate(50, seed: 7), PlanarFamily.Generate(50, seed: 7));
        Assert.NotEqual(PlanarFamily.Generate(50, seed: 7), PlanarFamily.Generate(50, seed: 8));
    }
}
