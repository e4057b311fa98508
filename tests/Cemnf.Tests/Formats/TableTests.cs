using System.Text;
using Cemnf.Formats;
using Cemnf.Formats.Text;
using Cemnf.Planning.Validation;
using Cemnf.Tests.Cli;
using static Cemnf.Tests.Formats.TableFiles;

namespace Cemnf.Tests.Formats;

public class TableTests
{
    [Theory]
    [InlineData("id,demand\na,\"1,234.5\"", 1234.5)]
    [InlineData("id,demand\na,1.234", 1.234)]
    [InlineData("id,demand\na,\"12,34,567\"", 1234567)]
    [InlineData("id,demand\na,\"1,234\"\nb,0.5", 1234)]
    [InlineData("id;demand\na;1.234,5", 1234.5)]
    [InlineData("id;demand\na;1.234\nb;0,5", 1234)]
    [InlineData("id;demand\na;1.234\nb;0.5", 1.234)]
    [InlineData("id;demand\na;1,234\nb;1.000.000", 1.234)]
    [InlineData("id;demand\na;0,125", 0.125)]
    [InlineData("id;demand\na;−1\u202F234,5", -1234.5)]
    [InlineData("id;demand\na;1'234.5", 1234.5)]
    [InlineData("id;demand\na;1,5E+3", 1500)]
    public void A_number_is_read_by_what_its_file_shows(string nodes, double demand) =>
        Assert.Equal(demand, Read("nodes.csv", nodes).Scenario.Nodes[0].Demand);

    [Fact]
    public void A_number_in_doubt_is_settled_by_other_files_or_the_user_or_refused()
    {
        const string Nodes = "id;demand\na;1,234";

        Assert.Contains("row 2, column demand: found \"1,234\", which may be 1.234 or 1234", Refusal("nodes.csv", Nodes));
        Assert.Contains("both decimal marks", Refusal("nodes.csv", $"{Nodes}\nb;0,5\nc;0.5"));
        Assert.Equal(1234, Read(new ReadOptions { DecimalMark = '.' }, "nodes.csv", Nodes).Scenario.Nodes[0].Demand);
        Assert.Equal(1.234, Read("nodes.csv", Nodes, "generators.csv", "id;node;cost\ng;a;2,5").Scenario.Nodes[0].Demand);
        Assert.Contains("was read as 1234", Read("nodes.csv", "id;demand\na;1.234\nb;0,5").Warnings);
        Assert.Contains("--decimal comma", Read("nodes.csv", "id\tdemand\na\t1.234").Warnings);
    }

    [Theory]
    [InlineData("id,demand\na,1,5", "row 2: found 3 cells; expected 2")]
    [InlineData("id,demand\na,\"1,23,4\"", "found \"1,23,4\"; expected a number")]
    [InlineData("id,demand\na,NaN", "found \"NaN\"; expected a number")]
    [InlineData("id,demand\na,1e999", "found \"1e999\"; expected a number")]
    [InlineData("id,demand\na,inf", "expected a finite number")]
    [InlineData("id,demand\na,50%", "found \"50%\"")]
    [InlineData("id,demand\n\"a,1\nb,2\n", "row 2, column A: found")]
    [InlineData("id,demand\n5\" pipe,1\n6\" pipe,2\n", "a quote that is not closed")]
    [InlineData("id,Demand (MW),demand\na,1,2", "columns B and C could each be demand")]
    [InlineData("place,demand\na,1", "found columns place and demand; expected id too")]
    [InlineData("a,1\nb,2", "expected a header with the columns id, demand")]
    [InlineData("id,demand\na,1\nb,2\nTotal,3", "row 4, column id: found \"Total\", a row of totals")]
    [InlineData("id,demand\n\na,1\n\n\na,2", "row 6, column id: node \"a\" repeats the id of row 3")]
    [InlineData("id,demand (%)\na,40", "column demand (%): found a percentage; expected an amount")]
    public void What_could_be_misread_is_refused(string nodes, string message) => Assert.Contains(message, Refusal("nodes.csv", nodes));

    [Fact]
    public void A_total_of_periods_is_refused() => Assert.Contains(
        "periods.csv, row 4, column id: found \"Total\"",
        Refusal("nodes.csv", "id\na", "periods.csv", "id,weight\nday,13\nnight,11\nTotal,24"));

    [Theory]
    [InlineData("id,demand\na,1\nb,2\nAll nodes,3", "notes.md", "", "If it is a row of totals")]
    [InlineData("id,demand\na,1", "lines.xlsx", "", "lines.xlsx was skipped")]
    [InlineData("id,demand\na,1", "nodes 2030.csv", "id\nb", "\"nodes\" was read")]
    [InlineData("id;demand\na;1.200\nb;0.5", "generators.csv", "id;node;capacity\ng;a;4,5", "another table has the other decimal mark")]
    public void What_may_not_be_meant_gets_a_warning(string nodes, string file, string text, string warning) =>
        Assert.Contains(warning, Read("nodes.csv", nodes, file, text).Warnings);

    [Fact]
    public void Mistakes_of_every_kind_come_in_one_list_with_their_cells()
    {
        string[] lines = Refusal(
            "nodes.csv", "Grid\n\nID,Demand (MW)\nnorth,lots\n",
            "generators.csv", "id,node,capacity,cost\ng,nroth,-1,\n",
            "lines.csv", "id,from,to,capacity,bidirectional\nl,north,north,1,maybe\n").Split('\n');

        Assert.Collection(
            lines,
            line => Assert.EndsWith("nodes.csv, row 4, column Demand (MW): found \"lots\"; expected a number such as 1234.5.", line),
            line => Assert.Contains("lines.csv, row 2, column bidirectional: found \"maybe\"; expected TRUE or FALSE", line),
            line => Assert.EndsWith("row 2, column node: generator \"g\" names an unknown node, \"nroth\". Did you mean \"north\"?", line),
            line => Assert.Contains("generators.csv, row 2, column capacity: generator \"g\" has capacity -1; expected 0 or more", line));
    }

    [Fact]
    public void The_first_fifty_mistakes_are_listed_and_the_rest_counted()
    {
        string nodes = "id,demand\n" + string.Concat(Enumerable.Range(0, 80).Select(row => $"n{row},x\n"));

        InputException refusal = Assert.Throws<InputException>(() => Read("nodes.csv", nodes));

        Assert.Equal((50, 30), (refusal.Mistakes.Count, refusal.Omitted));
    }

    [Fact]
    public void What_is_skipped_is_said()
    {
        string warnings = Read(
            "nodes.csv", "id,demnad (MW),,shortfall_cost\na,1,note,2\nb\n",
            "generators.csv", "id,node,capacity (MW),cost,min_output (kW)\ng,a,1,1,0",
            "line.csv", "id").Warnings;

        Assert.All(
            ["column demnad (MW) is not one that we know, and was skipped. Did you mean \"demand\"?", "has no column demand",
                "column C has no heading", "row 3 has fewer cells", "Did you mean \"lines\"?", "min_output of generators is in kW"],
            part => Assert.Contains(part, warnings));
    }

    [Fact]
    public void Names_stay_as_they_are_typed()
    {
        Scenario scenario = Read("nodes.csv", "id\nNA\n007\n7\n1e3\nTRUE\n's-Hertogenbosch\n=1+1\n'=2+2\n=\"008\"\n \"a,b\" \n#1").Scenario;

        Assert.Equal(
            ["NA", "007", "7", "1e3", "TRUE", "'s-Hertogenbosch", "=1+1", "=2+2", "008", "a,b", "#1"], scenario.Nodes.Select(node =>
                node.Id));
    }

    [Fact]
    public void Lists_shares_and_expansions_are_read_as_people_write_them()
    {
        Scenario scenario = Read(
            "nodes.csv", "id\na",
            "generators.csv", "id,node,commodity,expansion_limit,expansion_cost\nf,a,\"oil, heavy\",,\ng,a,wind,inf,\nh,a,sun,,0",
            "requirements.csv", "id,commodities,min_share\nr,\"wind, sun\",0.7%\ns,wind|sun,0\nt,\"oil, heavy\",0").Scenario;

        Assert.Equal(
            [null, new Expansion { Limit = double.PositiveInfinity }, new Expansion()], scenario.Generators.Select(g => g.Expansion));
        Assert.Equal(["wind+sun", "wind+sun", "oil, heavy"], scenario.Requirements.Select(each => string.Join('+', each.Commodities)));
        Assert.Equal(0.007, scenario.Requirements[0].MinShare);
    }

    [Fact]
    public void Each_column_of_periods_is_a_profile_unless_it_is_notes()
    {
        string[] nodes = ["nodes.csv", "id,demand,demand_profile\na,1,load"];

        (Scenario scenario, string warnings) = Read(
            [.. nodes, "periods.csv", "id,Weight (h),Load (%),spare,notes\nday,2,80,1,hot\nnight,,5,2,"]);

        Assert.Equal(
            [new Profile { Id = "load", Values = { 0.8, 0.05 } }, new Profile { Id = "spare", Values = { 1, 2 } }], scenario.Profiles);
        Assert.Contains("column notes was skipped", warnings);
        Assert.Contains("row 3, column load: found nothing", Refusal([.. nodes, "periods.csv", "id,load\nday,1\nnight,"]));
    }

    [Fact]
    public void A_code_page_is_assumed_aloud_or_named()
    {
        using var scratch = new Scratch();
        scratch.Write("nodes.csv", CodePages.Find("cp1250")!.GetBytes("id,demand\nŁódź,0"));

        Assert.Contains("windows-1252. Line 2 then has \"£ódŸ,0\"", Command.Cemnf("solve", scratch.Folder).Expect(0).Error);
        Assert.Contains("Łódź", Command.Cemnf("solve", scratch.Folder, "--encoding", "windows-1250").Expect(0).Output);
        Assert.Contains("expected a code page", Command.Cemnf("solve", scratch.Folder, "--encoding", "klingon").Expect(2).Error);

        scratch.Write("nodes.csv", [.. "id\nŁódź\n"u8, .. Encoding.Latin1.GetBytes("Süd")]);
        Assert.Contains("nodes.csv, line 3: the file is in UTF-8, but", Command.Cemnf("solve", scratch.Folder).Expect(2).Error);
    }

    [Fact]
    public void An_archive_counts_by_its_unpacked_size_and_must_be_sound()
    {
        var small = new ReadOptions { Limits = Limits.Default with { InputBytes = Limits.Default.InputBytes with { Value = 50_000 } } };
        var oneNode = new ReadOptions { Limits = Limits.Default with { Nodes = Limits.Default.Nodes with { Value = 1 } } };
        string blank = new('\n', 30_000);
        byte[] zip = Zip("grid/nodes.csv", "id\na\nb", "__MACOSX/grid/._nodes.csv", "junk");
        byte[] damaged = [.. zip];
        damaged[zip.AsSpan().IndexOf("PK\x01\x02"u8) + 16]++;

        Assert.Equal(2, ((Scenario)Reading.Read("s.zip", zip).Content).Nodes.Count);
        Assert.Contains("--max-nodes", Reading.Refusal("s.zip", zip, oneNode));
        Assert.Contains("checksum", Reading.Refusal("s.zip", damaged));
        Assert.Contains("--max-input-bytes", Reading.Refusal("s.zip", Zip("nodes.csv", blank, "lines.csv", blank), small));
        Assert.Contains("--max-input-bytes", Reading.Refusal("s.xlsx", Workbook(blank + blank), small));
        Assert.Contains("could both be the table nodes", Reading.Refusal("s.zip", Zip("old/nodes.csv", "id", "new/Nodes.csv", "id")));
    }
}
