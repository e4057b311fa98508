using Cemnf.Formats;

namespace Cemnf.Tests.Formats;

public class MatpowerTests
{
    private const string Case = """
        function mpc = tiny   % it's a comment; with [brackets]
        mpc.version = '2';
        mpc.bus_name = { 'a ] % b'; 'c''s' };
        %{
        mpc.bus = [ 9 9 9 ];
        %}
        mpc.bus = [
            1 3 0 135/sqrt(3);
            2, 1, 90, ... continued
               0
            3 4 50 0];
        mpc.gen = [
            1 0 0 0 0 1 100 1 100 10;
            1 0 0 0 0 1 100 0 100 10;
            3 0 0 0 0 1 100 1 100 10;
            2 0 0 0 0 1 100 1 70  20;
        ];
        mpc.gencost = [
            2 0 0 3 0.1 5 99 0 0 0;
            2 0 0 2 1 0 0 0 0 0;
            2 0 0 2 1 0 0 0 0 0;
            1 0 0 3 0 0 50 500 60 800;
        ];
        mpc.genfuel = {'coal'; 'x'; 'x'; 'ng'};
        mpc.branch = [
            1 2 0 0 0 0  0 0 0 0 1;
            1 2 0 0 0 40 0 0 0 0 0;
            2 3 0 0 0 40 0 0 0 0 1;
        ];
        mpc.dcline = [1 2 1 0 0 0 0 1 1 -5 8];
        """;

    [Fact]
    public void A_case_becomes_a_transport_model()
    {
        Input input = Reading.Read("tiny.m", Case);

        Assert.Equal(
            Given.Scenario("""
                {'displayName': 'tiny', 'nodes': [{'id': '1'}, {'id': '2', 'demand': 90}],
                 'generators': [{'id': 'gen1', 'node': '1', 'commodity': 'coal', 'capacity': 100, 'minOutput': 10, 'cost': 16},
                                {'id': 'gen4.1', 'node': '2', 'commodity': 'ng', 'capacity': 50, 'minOutput': 20, 'cost': 10},
                                {'id': 'gen4.2', 'node': '2', 'commodity': 'ng', 'capacity': 20, 'cost': 30}],
                 'lines': [{'id': 'branch1', 'from': '1', 'to': '2', 'capacity': 'Infinity', 'bidirectional': true},
                           {'id': 'dcline1', 'from': '1', 'to': '2', 'capacity': 8}, {'id': 'dcline1.reverse', 'from': '2', 'to': '1', 'capacity': 5}]}
                """),
            input.Content);
        Assert.Collection(
            input.Warnings,
            warning => Assert.Contains("voltage law", warning),
            warning => Assert.Contains("isolated buses", warning),
            warning => Assert.Contains("secant from Pmin to Pmax: gen1", warning));
    }

    [Fact]
    public void A_dispatchable_load_keeps_its_range_across_segments()
    {
        string load = Case.Replace("1 70  20", "1 0 -30").Replace("3 0 0 50 500 60 800", "3 -30 -900 -10 -500 0 0");

        var pieces = ((Scenario)Reading.Read("tiny.m", load).Content).Generators.Skip(1);

        Assert.Equal([(-20, 0, 20), (-10, 0, 50)], pieces.Select(piece => (piece.MinOutput, piece.Capacity, piece.Cost)));
    }

    [Fact]
    public void Code_that_would_change_the_data_is_refused_unless_ignored()
    {
        const string Scaled = Case + "\nmpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;";

        Assert.Contains("line 31: this statement computes mpc.bus", Reading.Refusal("tiny.m", Scaled));
        Assert.Contains("so it was skipped", Reading.Read("tiny.m", Scaled, new ReadOptions { IgnoreUnsupported = true }).Warnings[^1]);
    }

    [Theory]
    [InlineData("2, 1, 90,", "2, 1, 9o,", "line 9, bus row 2, Pd: found \"9o\"; expected a number.")]
    [InlineData("2, 1, 90,", "2, 1, 100 - 10,", "bus row 2: the row has 6 columns; expected 4, like the others.")]
    [InlineData("2 3 0 0 0 40", "2 7 0 0 0 40", "line 28, branch row 3, tbus: there is no bus 7.")]
    [InlineData("3 4 50", "2 4 50", "bus 2 is listed twice.")]
    [InlineData("1 70  20", "1 10  20", "gen row 4, Pmin: found 20; expected at most Pmax, 10.")]
    [InlineData("2 0 0 3 0.1", "2 0 0 9 0.1", "gencost row 1: expected model 1")]
    [InlineData("mpc.branch", "mpc.branches", "there is no matrix mpc.branch")]
    [InlineData("-5 8];", "-5 8", "line 30: the matrix dcline is never closed")]
    public void A_mistake_names_its_line_row_and_column(string original, string damaged, string expected) =>
        Assert.Contains(expected, Reading.Refusal("tiny.m", Case.Replace(original, damaged)));
}
