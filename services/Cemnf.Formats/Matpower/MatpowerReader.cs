using Cemnf.Formats.Text;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Matpower;

/// <summary>Turns a MATPOWER case into a scenario, and says what that leaves out. Columns are counted from 0.</summary>
internal sealed class MatpowerReader(CaseFile file, SourceMap map, bool voltageLaw)
{
    private const int IsolatedBus = 4;
    private const int PiecewiseCost = 1;
    private const int PolynomialCost = 2;

    /// <summary>The column of gencost at which its points or coefficients start.</summary>
    private const int CostData = 4;

    private readonly Scenario scenario =
        new() { DisplayName = file.Name, Units = new UnitNames { Power = "MW", Energy = "MWh", Money = "$" } };
    private readonly MistakeList mistakes = new();

    /// <summary>By bus number; null for an isolated bus, which is dropped with all that touches it.</summary>
    private readonly Dictionary<double, Node?> buses = [];

    /// <summary>For each kind of simplification, the elements that it applied to.</summary>
    private readonly OrderedDictionary<string, List<string>> simplified = [];

    public static Input Read(Stream stream, SourceMap map, ReadOptions options) =>
        new MatpowerReader(new CaseFile(new MatlabScanner(new LineReader(stream, map)), map, options.Limits), map, options.VoltageLaw)
            .Read(options.IgnoreUnsupported);

    private double BaseMva => file["baseMVA"] is [{ Cells: [> 0 and double only] }]
        ? only
        : throw new InputException("there is no mpc.baseMVA that is a number above 0, and --voltage-law needs it.");

    private Input Read(bool ignoreUnsupported)
    {
        foreach (Mistake code in ignoreUnsupported ? [] : file.Unsupported)
        {
            string remedy =
                code.Message.StartsWith("this statement", StringComparison.Ordinal) ? "Save the case with savecase" : "Remove it";
            mistakes.Add(code with { Message = $"{code.Message}. {remedy}, or skip it with --ignore-unsupported." });
        }

        mistakes.ThrowIfAny();
        foreach (string table in ((string[])["bus", "gen", "branch"]).Where(table => !file.Has(table)))
        {
            mistakes.Add(new Mistake($"there is no matrix mpc.{table}; expected a MATPOWER case with bus, gen and branch."));
        }

        if (file.Has("gencost") && file["gencost"].Count < file["gen"].Count)
        {
            mistakes.Add(new Mistake(
                $"gencost has {Wording.Count(file["gencost"].Count, "row")}; expected {file["gen"].Count:N0}, one for each row of gen."));
        }

        Rows("bus", columns: voltageLaw ? 5 : 3).ForEach(ReadBus);
        Rows("gen", columns: 10).ForEach(ReadGenerator);
        Rows("branch", columns: 11).ForEach(ReadBranch);
        Rows("dcline", columns: 11).ForEach(ReadDcLine);
        mistakes.ThrowIfAny();
        scenario.Omissions.AddRange(file.Unsupported.Select(code => $"{code}, so it was skipped."));
        return new Input(scenario, map,
        [
            voltageLaw
                ? "the case is read as MATPOWER's DC model: losses, reactive power, limits on angles and fixed costs are left out."
                : "a MATPOWER case is read as a transport model: the voltage law, losses, shunts, reactive power and fixed costs are left "
                    + "out.",
            .. file.Has("gencost") ? [] : (string[])["the case has no gencost, so every generator costs 0."],
            .. file.Has("dclinecost") ? (string[])["dclinecost is left out, so DC lines cost 0."] : [],
            .. simplified.Select(pair => $"{pair.Key}: {Wording.List(pair.Value)}."),
            .. file.LeftOut.Count > 0 ? (string[])[$"these tables are left out: {Wording.Clauses(file.LeftOut.Select(Wording.Name))}."]
                : [],
            .. scenario.Omissions,
        ]);
    }

    /// <summary>The rows of a matrix that are wide enough, and as wide as most. Any other would be read from the wrong columns.</summary>
    private List<CaseRow> Rows(string table, int columns)
    {
        int usual = file[table].CountBy(row => row.Cells.Length).DefaultIfEmpty().MaxBy(pair => pair.Value).Key;
        foreach (CaseRow row in file[table].Where(row => row.Cells.Length != usual || usual < columns))
        {
            Fail(row, null, $"the row has {Wording.Count(row.Cells.Length, "column")}; "
                + $"expected {(usual < columns ? $"at least {columns}" : $"{usual}, like the others")}.");
        }

        return file[table].FindAll(row => row.Cells.Length == usual && usual >= columns);
    }

    private void ReadBus(CaseRow row)
    {
        double number = Cell(row, 0, "bus_i");
        Node? node = Cell(row, 1, "type") == IsolatedBus
            ? null
            : new Node { Id = $"{number:0.###############}", Demand = Cell(row, 2, "Pd") + (voltageLaw ? Cell(row, 4, "Gs") : 0) };
        if (!buses.TryAdd(number, node))
        {
            Fail(row, "bus_i", $"bus {row.Text(0)} is listed twice.");
        }
        else if (node is null)
        {
            Note("isolated buses (type 4) are dropped, with their generators and branches", row.Text(0));
        }
        else
        {
            scenario.Nodes.Add(node);
            map.Lines("nodes").Add(row.Line);
        }
    }

    private void ReadGenerator(CaseRow row)
    {
        if (Cell(row, 7, "status") <= 0 || Bus(row, 0, "bus") is not { } node)
        {
            return;
        }

        (string id, double most, double least) = ($"gen{row.Number}", Cell(row, 8, "Pmax"), Cell(row, 9, "Pmin"));
        if (least > most)
        {
            Fail(row, "Pmin", $"found {row.Text(9)}; expected at most Pmax, {row.Text(8)}.");
            return;
        }

        if (most < 0)
        {
            node.Demand -= most;
            Note("the least consumption of a load with a negative Pmax is added to its bus's demand, without its cost", id);
        }

        List<CostPiece> pieces = Costs(row.Number, id, least, most);
        foreach ((int index, CostPiece piece) in pieces.Index())
        {
            (double minOutput, double capacity) = CostPieces.Bounds(piece, least);
            scenario.Generators.Add(new Generator
            {
                Id = pieces.Count == 1 ? id : $"{id}.{index + 1}",
                Node = node.Id,
                Commodity = file["genfuel"].Count == file["gen"].Count ? file["genfuel"][row.Number - 1].Text(0) : "",
                MinOutput = minOutput,
                Capacity = capacity,
                Cost = piece.Cost,
            });
            map.Lines("generators").Add(row.Line);
        }
    }

    private List<CostPiece> Costs(int generator, string id, double least, double most)
    {
        if (file["gencost"].ElementAtOrDefault(generator - 1) is not { } row)
        {
            return [new CostPiece(Math.Min(least, 0), most, 0)];
        }

        (double model, double count) = row.Cells.Length < CostData ? (0, 0) : (Cell(row, 0, "model"), Cell(row, 3, "n"));
        double needed = model == PiecewiseCost ? 2 * count : count;
        if (model is not (PiecewiseCost or PolynomialCost) || !double.IsInteger(count) || count < (model == PiecewiseCost ? 2 : 0)
            || CostData + needed > row.Cells.Length)
        {
            Fail(
                row,
                null,
                "expected model 1 with n points (at least 2), or model 2 with n coefficients, after the columns startup, shutdown and n.");
            return [];
        }

        double[] data = [.. Enumerable.Range(CostData, (int)needed).Select(column => Cell(row, column, $"column {column + 1}"))];
        if (model == PolynomialCost)
        {
            if (data.SkipLast(2).Any(coefficient => coefficient != 0))
            {
                Note("a curved cost is replaced by its secant from Pmin to Pmax", id);
            }

            return [CostPieces.Secant(data, least, most)];
        }

        List<(double Output, double Cost)> points = [.. data.Chunk(2).Select(point => (point[0], point[1]))];
        points = [.. points.Where((point, at) => at == 0 || point != points[at - 1])];
        if (points.Zip(points.Skip(1)).Any(pair => pair.Second.Output <= pair.First.Output))
        {
            Fail(row, null, "the outputs of a piecewise-linear cost must rise from point to point.");
            return [];
        }

        List<CostPiece> pieces = CostPieces.Segments(points, least, most);
        if (pieces.Zip(pieces.Skip(1)).Any(pair => pair.Second.Cost < pair.First.Cost - (1e-9 * Math.Abs(pair.First.Cost))))
        {
            Note("a piecewise-linear cost is not convex, so its cheaper segments run first", id);
        }

        return pieces;
    }

    private void ReadBranch(CaseRow row)
    {
        if (Cell(row, 10, "status") > 0)
        {
            double rating = Cell(row, 5, "rateA");
            double capacity = rating == 0 ? double.PositiveInfinity : rating;
            Line? line = AddLine(row, $"branch{row.Number}", Bus(row, 0, "fbus"), Bus(row, 1, "tbus"), capacity, twoWay: true);
            if (voltageLaw && line is not null)
            {
                line.Reactance = Cell(row, 3, "x") * (Cell(row, 8, "ratio") is not 0 and double tap ? tap : 1) / BaseMva;
                line.PhaseShift = double.DegreesToRadians(Cell(row, 9, "angle"));
            }
        }
    }

    private void ReadDcLine(CaseRow row)
    {
        if (Cell(row, 2, "status") <= 0)
        {
            return;
        }

        (string id, double least, double most) = ($"dcline{row.Number}", Cell(row, 9, "Pmin"), Cell(row, 10, "Pmax"));
        (Node? from, Node? to) = (Bus(row, 0, "fbus"), Bus(row, 1, "tbus"));
        if (least > 0 || most < 0)
        {
            Note("the least flow of a DC line is left out", id);
        }

        AddLine(row, id, from, to, Math.Max(most, 0), twoWay: least < 0 && least == -most);
        if (least < 0 && least != -most)
        {
            AddLine(row, $"{id}.reverse", to, from, -least, twoWay: false);
        }
    }

    private Line? AddLine(CaseRow row, string id, Node? from, Node? to, double capacity, bool twoWay)
    {
        if (from is null || to is null)
        {
            return null;
        }

        scenario.Lines.Add(new Line { Id = id, From = from.Id, To = to.Id, Capacity = capacity, Bidirectional = twoWay });
        map.Lines("lines").Add(row.Line);
        return scenario.Lines[^1];
    }

    private Node? Bus(CaseRow row, int column, string name)
    {
        if (!buses.TryGetValue(Cell(row, column, name), out Node? node) && !double.IsNaN(row.Cells[column]))
        {
            Fail(row, name, $"there is no bus {row.Text(column)}.");
        }

        return node;
    }

    private double Cell(CaseRow row, int column, string name)
    {
        if (double.IsNaN(row.Cells[column]))
        {
            Fail(row, name, $"found {Wording.Quote(row.Text(column))}; expected a number.");
        }

        return row.Cells[column];
    }

    private void Note(string simplification, string id)
    {
        simplified.TryAdd(simplification, []);
        simplified[simplification].Add(id);
    }

    private void Fail(CaseRow row, string? column, string message) =>
        mistakes.Add(new Mistake(message, Field: column) { Place = $"{map.At(row.Line)}, {row.Table} row {row.Number}" });
}
