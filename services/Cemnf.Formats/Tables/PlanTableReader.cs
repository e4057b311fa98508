using System.Text;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats.Tables;

/// <summary>Reads back the tables of <see cref="PlanTables"/>, so that a plan can be verified in any form.</summary>
internal sealed class PlanTableReader(Scenario scenario, TablePass pass)
{
    private readonly Plan plan = new();
    private long elements;

    public static Plan Read(TableSet tables, Scenario scenario, ReadOptions options)
    {
        (Plan plan, TablePass pass) = tables.Read(options, pass => new PlanTableReader(scenario, pass).Read());
        pass.ThrowIfAny();
        return plan.Status != SolveStatus.Unspecified
            ? plan
            : throw new InputException($"there is no {tables.Noun} named summary with a status; expected a plan from `cemnf solve --out`.");
    }

    /// <summary>A scenario's workbook may have a summary of its own, but not beside one of these.</summary>
    public static bool IsPlan(TableSet tables) => tables.Has(PlanTables.Summary) && (tables.Has("build") || tables.Has(PlanTables.Cut));

    private static Cell Value(TableReader row, string column, ColumnKind kind = ColumnKind.Name) =>
        row.Find(column) is { } heading ? row.Read(heading, kind) : default;

    private static T Choice<T>(TableReader row, string column)
        where T : struct, Enum
    {
        string word = Value(row, column).Text;
        if (!Enum.TryParse(word, ignoreCase: true, out T choice) || !Enum.IsDefined(choice))
        {
            row.Fail(row.Find(column), $"found {Wording.Quote(word)}; expected a word such as {PlanTables.Word(Enum.GetValues<T>()[1])}.");
        }

        return choice;
    }

    private Plan Read()
    {
        ForRows(PlanTables.Summary, PlanTables.SummaryColumns, row => () => ReadItem(row));
        Read(PlanTables.Generators, plan.Generators);
        Read(PlanTables.Lines, plan.Lines);
        Read(PlanTables.Nodes, plan.Nodes);
        Read(PlanTables.Requirements, plan.Requirements);
        Read(PlanTables.Converters, plan.Converters);
        Read(PlanTables.Stores, plan.Stores);
        Read(PlanTables.Limits, plan.Limits);
        ForRows(PlanTables.Findings, PlanTables.FindingColumns, row => () => (plan.Diagnosis ??= new()).Findings.Add(new Finding
        {
            Kind = Choice<FindingKind>(row, "kind"),
            Amount = Value(row, "amount", ColumnKind.Number).Number,
            Message = Value(row, "message").Text,
        }));
        ForRows(PlanTables.Cut, PlanTables.CutColumns, row => () => ReadCutElement(row));
        plan.Proof = Unpack(PeriodTables.Proof, Proof.Parser);
        if (Unpack(PeriodTables.Certificate, Plan.Parser) is { } certificate)
        {
            plan.Schedule = certificate.Schedule;
            plan.Proof = certificate.Proof;
            plan.Diagnosis?.Ray = certificate.Diagnosis?.Ray;
        }
        else if (plan is { HasGap: true, Proof: null })
        {
            plan.Schedule = new ScheduleTableReader(scenario, pass).Read();
        }

        return plan;
    }

    private T? Unpack<T>(string table, MessageParser<T> parser)
        where T : class, IMessage<T>
    {
        var text = new StringBuilder();
        ForRows(table, PeriodTables.PackedColumns, row => () => text.Append(Value(row, "base64").Text));
        try
        {
            return text.Length == 0 ? null : parser.ParseFrom(Convert.FromBase64String(text.ToString()));
        }
        catch (Exception failure) when (failure is FormatException or InvalidProtocolBufferException)
        {
            throw new InputException($"the table {table} has been changed, and cannot be read.");
        }
    }

    private void Read<T>(MessageTable<T> table, ICollection<T> rows)
        where T : IMessage, new() => ForRows(table.Name, table.Columns, row =>
        {
            Func<T> parse = table.Parser(row, _ => false);
            return () => rows.Add(parse());
        });

    private void ForRows(string table, IReadOnlyList<Column> columns, Func<TableReader, Action> open)
    {
        foreach (Sheet sheet in pass.Find(table))
        {
            using var reader = new TableReader(sheet, columns, pass);
            for (Action read = open(reader); reader.Next(); read())
            {
                pass.Options.Limits.EnforceRow(table, reader.Row - reader.HeaderRow - 1, ref elements);
            }
        }
    }

    private void ReadItem(TableReader row)
    {
        string item = Value(row, "item").Text;
        if (item == "status")
        {
            plan.Status = Choice<SolveStatus>(row, "value");
        }
        else if (item == "gap")
        {
            plan.Gap = Value(row, "value", ColumnKind.Number).Number;
        }
        else if (item == "source_objective")
        {
            plan.SourceObjective = Value(row, "value", ColumnKind.Number).Number;
        }
        else if (PlanTables.Figures.FirstOrDefault(figure => figure.Item == item).Set is { } set)
        {
            plan.Costs ??= new CostBreakdown();
            set(plan, Value(row, "value", ColumnKind.Number).Number);
        }
    }

    private void ReadCutElement(TableReader row)
    {
        Finding? finding = plan.Diagnosis?.Findings.ElementAtOrDefault((int)Value(row, "finding", ColumnKind.Number).Number - 1);
        string element = Value(row, "element").Text;
        if (finding is null || PlanTables.CutElements.FirstOrDefault(list => list.Element == element).Ids is not { } ids)
        {
            row.Fail(null, "expected the number of a row of findings, and a kind of element such as node.");
            return;
        }

        ids(finding).Add(Value(row, "id").Text);
    }
}
