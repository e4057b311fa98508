using System.IO.Compression;
using Cemnf.Formats;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Xlsx;
using Cemnf.Planning.Validation;
using Cemnf.Tests.Cli;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using static Cemnf.Tests.Formats.TableFiles;

namespace Cemnf.Tests.Formats;

public class WorkbookTests
{
    [Fact]
    public void A_cell_counts_as_what_it_stores_and_shows()
    {
        byte[] book = Workbook(
            "<row r='4'><c r='A4' s='2'><v>7</v></c><c r='B4'><f>2*21</f><v>42</v></c></row>"
            + "<row><c><v>7</v></c><c t='inlineStr'><is><t> 1,5 </t></is></c></row>"
            + "<row hidden='1'><c t='s'><v>2</v></c><c t='str'><f>\"\"</f><v></v></c></row>"
            + "<row><c s='1'><v>45292.25</v></c><c s='3'><v>0.3</v></c></row>",
            strings: "<si><r><t>To</t></r><r><rPr/><t>kyo</t></r><rPh><t>guide</t></rPh></si>");

        Assert.Equal(
            [("007", 42), ("7", 1.5), ("Tokyo", 0), ("2024-01-01 06:00:00", 0.3)],
            ((Scenario)Reading.Read("s.xlsx", book).Content).Nodes.Select(node => (node.Id, node.Demand)));
    }

    [Theory]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "", "found the error #DIV/0!")]
    [InlineData("<c><f>1+1</f><v/></c>", "", "found a formula with no stored value")]
    [InlineData("<c s='1'><v>45413</v></c>", "", "found the date 2024-05-01")]
    [InlineData("<c t='b'><v>1</v></c>", "", "found \"TRUE\"; expected a number")]
    [InlineData("", "<mergeCells><mergeCell ref='A2:B2'/></mergeCells>", "found the merged cells A2:B2")]
    public void A_cell_that_only_looks_like_a_number_is_refused(string cell, string after, string message) => Assert.Contains(
        $"s.xlsx, sheet Nodes, row 2, column demand: {message}",
        Reading.Refusal("s.xlsx", Workbook($"<row><c><v>1</v></c>{cell}</row>", after)));

    [Fact]
    public void A_value_merged_down_a_column_is_each_rows()
    {
        Input input = Reading.Read("s.xlsx", Workbook(
            "<row><c><v>1</v></c><c><v>5</v></c></row><row><c><v>2</v></c></row><row><c><v>3</v></c></row>",
            "<mergeCells><mergeCell ref='B2:B3'/></mergeCells>"));

        Assert.Equal([5, 5, 0], ((Scenario)input.Content).Nodes.Select(node => node.Demand));
        Assert.Contains("B2:B3", Assert.Single(input.Warnings));
    }

    [Fact]
    public void Zeros_that_only_hold_the_place_of_formulas_are_refused()
    {
        const string Zero = "<row><c><v>1</v></c><c><f>B3*2</f><v>0</v></c></row>";
        const string Pending = "<calcPr fullCalcOnLoad='1'/>";
        int Nodes(byte[] book) => ((Scenario)Reading.Read("s.xlsx", book).Content).Nodes.Count;

        Assert.Contains("row 2, column demand: found a formula whose", Reading.Refusal("s.xlsx", Workbook(Zero, settings: Pending)));
        Assert.Equal(1, Nodes(Workbook(Zero)));
        Assert.Equal(2, Nodes(Workbook(Zero + "<row><c><v>2</v></c><c><f>1+1</f><v>2</v></c></row>", settings: Pending)));
    }

    [Fact]
    public void A_plan_replaces_a_plan_but_not_a_scenario()
    {
        using var scratch = new Scratch();
        Command Solve(string name) => Command.Cemnf("solve", Checkout.Example("three-towns.json"), "--out", scratch[name]);
        Command.Cemnf("template", scratch["mine.xlsx"]).Expect(0);

        Assert.Contains("holds a scenario", Solve("mine.xlsx").Expect(2).Error);
        Solve("plan.xlsx").Expect(0);
        Solve("plan.xlsx").Expect(0);
    }

    [Fact]
    public void Other_files_are_told_apart()
    {
        Assert.Contains("the workbook is damaged", Reading.Refusal("s.xlsx", Workbook("<row><c t='s'><v>99</v></c></row>")));
        Assert.Contains("the workbook is damaged", Reading.Refusal("s.xlsx", Workbook("<row>")));
        Assert.Contains("damaged, or has a password", Reading.Refusal("s.xlsx", [0xD0, 0xCF, 0x11, 0xE0, 0xA1]));
        Assert.Contains("OpenDocument", Reading.Refusal("s.ods", Zip("mimetype", "", "content.xml", "")));
        Assert.Contains("Give the folder", Reading.Refusal("nodes.csv", "id\na"));
    }

    [Fact]
    public void A_table_too_long_for_a_sheet_goes_on_in_the_next()
    {
        Scenario scenario = Given.Example("aldermark.json");
        var bytes = new MemoryStream();

        WorkbookWriter.Write(ScenarioTables.Write(scenario), bytes, mostRows: 8);

        using var book = SpreadsheetDocument.Open(bytes, isEditable: false);
        Assert.Contains("lines continued 3", book.WorkbookPart!.Workbook!.Sheets!.OuterXml);
        Assert.Equal(scenario, Reading.Read("s.xlsx", bytes.ToArray()).Content);
    }

    [Fact]
    public void What_a_workbook_cannot_hold_is_refused()
    {
        using var scratch = new Scratch();
        var file = new OutputFile(scratch["s.xlsx"], ".xlsx");
        var wide = new Scenario { Profiles = { Enumerable.Range(0, 20_000).Select(n => new Profile { Id = $"{n}", Values = { 1 } }) } };

        Assert.Contains("20,002 columns", Assert.Throws<InputException>(() => file.Write(wide)).Message);
        Assert.Contains("32,767", Assert.Throws<InputException>(() => file.Write(new Scenario { Description = new('x', 40_000) })).Message);
        Assert.Empty(scratch.Names);
    }

    [Fact]
    public void The_starter_workbook_is_valid_explains_every_column_and_solves()
    {
        using var scratch = new Scratch();
        string manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "formats.md"));

        Command.Cemnf("template", scratch["start.xlsx"]).Expect(0);

        Assert.Equal("", Command.Cemnf("solve", scratch["start.xlsx"], "--out", scratch["plan.xlsx"]).Expect(0).Error);
        Assert.Contains("exists already", Command.Cemnf("template", scratch["start.xlsx"]).Expect(2).Error);
        Assert.All(["start.xlsx", "plan.xlsx"], name =>
        {
            using var book = SpreadsheetDocument.Open(scratch[name], isEditable: false);
            Assert.Empty(new OpenXmlValidator().Validate(book, TestContext.Current.CancellationToken).Select(fault => fault.Description));
        });
        Assert.All(ScenarioTables.Write(new Scenario()).SelectMany(table => table.Columns), column =>
        {
            Assert.Contains(column.Meaning, TextOf(scratch["start.xlsx"], "xl/worksheets/sheet1.xml"));
            Assert.Contains($"`{column.Name}`", manual);
        });
    }

    internal static string TextOf(string archive, string entry)
    {
        using ZipArchive zip = ZipFile.OpenRead(archive);
        using var text = new StreamReader(zip.GetEntry(entry)!.Open());
        return text.ReadToEnd();
    }
}
