using Cemnf.Formats;
using static Cemnf.Tests.Formats.TableFiles;

namespace Cemnf.Tests.Formats;

/// <summary>Tables as people and their data frames make them.</summary>
public class HandMadeTableTests
{
    private const string Town = "id,demand,demand_profile\ntown,100,load";
    private const string Gas = "id,node,capacity\ngas,town,200";

    private static readonly string[] Pypsa =
    [
        "buses.csv", "name\na", "loads.csv", "name,bus\nd,a", "generators.csv", "name,bus,p_nom\ng,a,5", "snapshots.csv", "snapshot\nt\nu",
    ];

    [Theory]
    [InlineData("timestamp,load\na,0.5\nb,1", "a|b")]
    [InlineData(",load\na,0.5\nb,1", "a|b")]
    [InlineData("Zeit,load_pu\na,0.5\nb,1", "a|b")]
    [InlineData("Load in 2030,\n,load\na,0.5\nb,1", "a|b")]
    [InlineData("id,load\n27.10.2030 02:00,0.5\n27.10.2030 02:00,1", "27.10.2030 02:00|27.10.2030 02:00 (2)")]
    public void Periods_are_known_by_their_first_column(string periods, string ids)
    {
        Scenario scenario = Read("nodes.csv", Town, "periods.csv", periods).Scenario;

        Assert.Equal(ids.Split('|'), scenario.Periods.Select(period => period.Id));
        Assert.Equal(new Profile { Id = "load", Values = { 0.5, 1 } }, Assert.Single(scenario.Profiles));
    }

    [Theory]
    [InlineData("id,demand_mw\na,7")]
    [InlineData("name,Demand in MW\na,7")]
    [InlineData(",demandMW\na,7")]
    [InlineData("id,demand_kw,demand\na,7000,7")]
    public void A_unit_after_a_name_is_dropped(string nodes) =>
        Assert.Equal(new Node { Id = "a", Demand = 7 }, Assert.Single(Read("nodes.csv", nodes).Scenario.Nodes));

    [Fact]
    public void Names_that_look_the_same_are_matched_and_dust_is_swept()
    {
        Scenario scenario = Read(
            "nodes.csv", "id,demand\nSan Jos\u00E9,5\nhut,-1e-17",
            "generators.csv",
                "id,node,commodity,capacity,min_output,expansion_limit\ng,San\u00A0Jose\u0301,bio\u00A0gas,6,6.000000000000001,-1e-17",
            "requirements.csv", "id,commodities,min_share\nr,bio gas,1.0000000000000002").Scenario;

        Generator generator = scenario.Generators[0];
        Assert.Equal(
            ("San Jos\u00E9", 6, 0, 0), (generator.Node, generator.MinOutput, generator.Expansion.Limit, scenario.Nodes[1].Demand));
        Assert.Equal((generator.Commodity, 1), (scenario.Requirements[0].Commodities[0], scenario.Requirements[0].MinShare));
    }

    [Theory]
    [InlineData("nodes.csv", "id,demand\ntown,1\nb,2\nJami,3", "row 4, column id: found \"Jami\", a row of totals")]
    [InlineData("periods.csv", "id,load\nh1,0.25\nh2,0.5\nJami,0.75", "found \"Jami\", a row of totals")]
    [InlineData("periods.csv", "id,load\n2030-01-01 14:00,1\n2030-01-01 14:00,1", "repeats the id")]
    [InlineData("generators.csv", "id,node,capacity,min_output\ng,town,1,1.0000000001",
        "minOutput 1.0000000001; expected at most its capacity, 1.")]
    [InlineData("generators.csv", "id,node,capacity,availability_profile\ng,town,1,load",
        "periods.csv, row 3, column load: profile \"load\" has -0.25")]
    public void A_mistake_is_told_where_it_stands(string file, string text, string message) => Assert.Contains(
        message, Refusal("nodes.csv", Town, "generators.csv", Gas, "periods.csv", "id,load\na,1\nb,-0.25", file, text));

    [Theory]
    [InlineData("generators.csv", "id,node,capacity,availability\ng,town,1,35", "look like percentages")]
    [InlineData("generators.csv", "id,node,capacity,expansion_limit\ng,town,1,35", "g has a limit to build and no cost")]
    [InlineData(
        "generators.csv", "id,node,capacity,cost,commodity\ng,town,1,100,30,\nh,town,5,30,", "row 2 has more cells than the header")]
    [InlineData("nodes.csv", "id,demand\ntown,1\na b,2\na\u00A0b,4", "look the same")]
    [InlineData("periods.csv", "id,weight,load,gas\na,1,1,0.5", "nothing refers to column gas")]
    public void A_likely_slip_gets_a_warning(string file, string text, string warning)
    {
        (Scenario scenario, string warnings) = Read("nodes.csv", Town, "generators.csv", Gas, "periods.csv", "id,load\na,1", file, text);

        Assert.Contains(warning, warnings + string.Concat(scenario.Validate().Warnings));
    }

    [Theory]
    [InlineData("loads-p_set.csv", "Loads in MW,\nsnapshot,d\nt,1\nu,2", "no title above them")]
    [InlineData("loads-p_set.csv", "snapshot,D\nt,1\nu,2", "the series of \"D\" belong to no row of loads")]
    [InlineData("load-p_set.csv", "snapshot,d\nt,1\nu,2", "Call it loads-p_set")]
    [InlineData("generators-p_max_pu.csv", "snapshot,g\nu,-0.5\nt,1", "generators-p_max_pu.csv, row 2, column g: ")]
    public void A_series_of_PyPSAs_is_never_lost(string file, string text, string message) =>
        Assert.Contains(message, Refusal([.. Pypsa, file, text]));

    [Fact]
    public void An_xls_workbook_is_read_with_its_merged_cells_dates_and_percentages()
    {
        Assert.SkipUnless(Directory.Exists("/usr/lib/python3/dist-packages/xlwt"), "Debian's python3-xlwt is not installed.");
        using var scratch = new Scratch();
        Given.Python(
            """
            import datetime, xlwt
            book = xlwt.Workbook()
            def sheet(name, *rows):
                made = book.add_sheet(name)
                for r, row in enumerate(rows):
                    for c, value in enumerate(row):
                        if value is not None:
                            made.write(r, c, value)
                return made
            sheet('Nodes', ['id', 'demand'], ['Łódź', 7.5])
            sheet('Generators', ['id', 'node', 'capacity'], ['g', None, 1], [2, None, 'inf']).write_merge(1, 2, 1, 1, 'Łódź')
            periods = sheet('Periods', ['time', 'sun'])
            periods.write(1, 0, datetime.datetime(2030, 1, 1, 8), xlwt.easyxf(num_format_str='yyyy-mm-dd hh:mm'))
            periods.write(1, 1, 0.3, xlwt.easyxf(num_format_str='0%'))
            book.save(a[0])
            """,
            scratch["old.xls"]);

        Assert.Equal(
            Given.Scenario("""
                {'nodes': [{'id': 'Łódź', 'demand': 7.5}], 'periods': [{'id': '2030-01-01 08:00:00'}], 'profiles': [{'id': 'sun', 'values': [0.3]}],
                 'generators': [{'id': 'g', 'node': 'Łódź', 'capacity': 1}, {'id': '2', 'node': 'Łódź', 'capacity': 'Infinity'}]}
                """),
            InputFile.Read(scratch["old.xls"], new ReadOptions()).Content);
    }
}
