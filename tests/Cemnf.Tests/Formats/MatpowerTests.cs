using System.Globalization;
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
    public void Decimals_of_any_length_are_read_to_the_last_bit()
    {
        var random = new Random(1);
        string Digits(int least) => new(random.GetItems<char>("0123456789", random.Next(least, 12)));
        string[] cells = [.. Enumerable.Range(0, 3000).Select(at => at % 9 == 0 ? Digits(1) : $"{Digits(1)}.{Digits(0)}")];
        string buses = string.Concat(cells.Select((cell, at) => $"{at + 1} 1 {cell}{(at % 2 == 0 ? ";" : "")}\n"));

        Input input = Reading.Read("many.m", $"mpc.bus = [{buses}];\nmpc.gen = [];\nmpc.branch = [];");

        Assert.Equal(
            cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            ((Scenario)input.Content).Nodes.Select(node => node.Demand));
    }

    [Fact]
    public void A_case_becomes_a_transport_model()
    {
        Input input = Reading.Read("tiny.m", Case);

        Assert.Equal(
            Given.Scenario("""
                {'displayName': 'tiny', 'units': {'power': 'MW', 'energy': 'MWh', 'money': '$'},
                 'nodes': [{'id': '1'}, {'id': '2', 'demand': 90}],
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
            warning => Assert.Contains("secant from Pmin to Pmax: gen1", warning),
            warning => Assert.Contains("left out: bus_name", warning));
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
        const string Scaled = Case + "\nmpc.bus = scale_load(2, mpc.bus);";

        Assert.Contains("line 31: this statement computes mpc.bus", Reading.Refusal("tiny.m", Scaled));
        Assert.Contains("so it was skipped", Reading.Read("tiny.m", Scaled, new ReadOptions { IgnoreUnsupported = true }).Warnings[^1]);
    }

    [Theory]
    [InlineData("mpc.bus(:, [3 4]) = mpc.bus(:, [3, 4]) / 1e3;", 0.09)]
    [InlineData("[~, ~, ~, ~, I, ...\n T, P] = idx_bus; pf = 0.8; mpc.bus(:, P) = mpc.bus(:, P) * sin(acos(pf));", 54)]
    [InlineData("define_constants; k = mpc.gen(1, PMAX); mpc.bus(2, PD) = k^2 / 1d3 - -2^2;", 14)]
    [InlineData("mpc.bus(end - 1, 3) = 2^-1 + 3 * (1 + 1) - 6 / 2 / 3;", 5.5)]
    [InlineData("mpc.bus(1:2, 3) = [0 - 0 +7]';", 7)]
    [InlineData("mpc.bus(:, 3) = mpc.bus(:, 3) .* [1; 2; 3] ./ ones(size(mpc.bus, 1), 1);", 180)]
    [InlineData("mpc.bus = [mpc.bus(:, 1:2), mpc.bus(:, 3) + [0; 1; 0], zeros(3, 1)];", 91)]
    [InlineData("x = 0; if x, mpc.bus = f(); elseif x < 1 && ~x, mpc.bus(2, 3) = 1; else mpc.bus(2, 3) = 2; end", 1)]
    [InlineData("if 0\n if 1, mpc.bus(2, 3) = 1; end\n for k = 1:2, mpc.bus(k, end) = 0; end\nelse\n mpc.bus(2, 3) = 3;\nend", 3)]
    [InlineData("old.bus = [2 1 5 0]; bus = f(mpc); for k = 1:3, y(k) = k; end, disp('hi'); mpc.note{1} = 'x';", 90)]
    [InlineData("return; mpc.bus(2, 3) = 1;", 90)]
    [InlineData("end\nfunction mpc = other\nmpc.bus(2, 3) = 1;", 90)]
    public void Plain_arithmetic_is_worked_out(string code, double demand) =>
        Given.AssertClose(demand, ((Scenario)Reading.Read("tiny.m", $"{Case}\n{code}").Content).Nodes[1].Demand, 1e-14);

    [Theory]
    [InlineData("[mpc.bus, mpc.gen] = scale_load(2, mpc.bus, mpc.gen);", "computes mpc.gen with a call of scale_load")]
    [InlineData("mpc = scale_load(2, mpc);", "computes mpc with")]
    [InlineData("k = 2; k = f(); mpc.bus(2, 3) = k;", "with k, whose value is not known")]
    [InlineData("k = 2; for k = 1:3, end, mpc.bus(2, 3) = k;", "with k, whose value is not known")]
    [InlineData("k = 2; k += 1; mpc.bus(2, 3) = k;", "with k, whose value is not known")]
    [InlineData("for k = 1:3, mpc.bus(k, 3) = 0; end", "a loop or a condition")]
    [InlineData("for k = 1:3 mpc.bus(k, 3) = 0; end", "an assignment on the line of its for")]
    [InlineData("if rand > 0.5, x = 1; else, mpc.gen(1, 9) = 0; end", "a loop or a condition")]
    [InlineData("if exist('x'), return; end", "a return that may be taken")]
    [InlineData("mpc.bus(mpc.bus(:, 2) == 1, 3) = 0;", "computes mpc.bus")]
    [InlineData("mpc.bus([false true], 3) = 0;", "an index that is no whole number from 1 to 3")]
    [InlineData("mpc.gen(2, :) = [];", "a change of its size")]
    [InlineData("mpc.bus(:, 3) = mpc.bus(:, 1:3) * [1; 1; 1];", "* between matrices")]
    [InlineData("mpc.(name) = 3;", "computes mpc with")]
    [InlineData("apply_changes", "could change the case by \"apply_changes\"")]
    [InlineData("x = evalc('mpc.bus(2, 3) = 0');", "text that is run as code")]
    [InlineData("mpc.bus = zeros(1e6, 1e6);", "more arithmetic than a case needs")]
    [InlineData("mpc.A = sparse(1, 5, 1);", "computes mpc.A")]
    [InlineData("mpc.A = [0 1 0];", "mpc.A adds constraints")]
    public void Other_code_that_could_change_the_case_is_refused(string code, string expected) =>
        Assert.Contains(expected, Reading.Refusal("tiny.m", $"{Case}\n{code}"));

    [Fact]
    public void The_least_output_is_paid_for_along_the_segments_below_it()
    {
        var pieces = ((Scenario)Reading.Read("tiny.m", Case.Replace("1 70  20", "1 70  55")).Content).Generators.Skip(1);

        Assert.Equal([(50, 50, 10), (5, 20, 30)], pieces.Select(piece => (piece.MinOutput, piece.Capacity, piece.Cost)));
    }

    [Theory]
    [InlineData("2, 1, 90,", "2, 1, 9o,", "line 9, bus row 2, Pd: found \"9o\"; expected a number.")]
    [InlineData("2, 1, 90,", "2, 1, 100 -10,", "bus row 2: the row has 5 columns; expected 4, like the others.")]
    [InlineData("2 3 0 0 0 40", "2 7 0 0 0 40", "line 28, branch row 3, tbus: there is no bus 7.")]
    [InlineData("3 4 50", "2 4 50", "bus 2 is listed twice.")]
    [InlineData("1 70  20", "1 10  20", "gen row 4, Pmin: found 20; expected at most Pmax, 10.")]
    [InlineData("2 0 0 3 0.1", "2 0 0 9 0.1", "gencost row 1: expected model 1")]
    [InlineData("mpc.branch", "mpc.branches", "there is no matrix mpc.branch")]
    [InlineData("-5 8];", "-5 8", "line 30: the matrix dcline is never closed")]
    public void A_mistake_names_its_line_row_and_column(string original, string damaged, string expected) =>
        Assert.Contains(expected, Reading.Refusal("tiny.m", Case.Replace(original, damaged)));
}
