using Cemnf.Barrier;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>Writes a line that obeys the voltage law as one of PyPSA's lines or transformers, and any other as links.</summary>
internal sealed class ExportedLines(Export export)
{
    private readonly Correspondence results = export.Results;

    public void Add(Line line)
    {
        Series share = line.OwnAvailability * results.Profiles.Availability(line.AvailabilityProfile);
        if (line.HasReactance)
        {
            AddBranch(line, share);
        }
        else if (line is { Loss: 0, Cost: 0 } or { Loss: 0, Bidirectional: false })
        {
            export.Whole(
                AddLink(line, line.To, share).Set("marginal_cost", line.Cost).Set("p_min_pu", line.Bidirectional ? -share : 0), line);
        }
        else
        {
            AddOneWayLinks(line, share);
        }
    }

    private NewRow AddLink(Line line, string to, Series share) => export.AddSized("links", line, "p_nom")
        .Set("bus0", line.From).Set("bus1", to).Set("p_max_pu", share, 1).Set("length", line.Length);

    /// <summary>Every bus has a voltage of 1, so a line's x is its reactance. A transformer's counts in its own rating.</summary>
    private void AddBranch(Line line, Series share)
    {
        bool shifts = line is { PhaseShift: not 0, Capacity: > 0 and < double.PositiveInfinity };
        export.Note(line is not { Bidirectional: true, Cost: 0, Loss: 0 },
            "a cost, a loss or one way only, on a line under the voltage law", line.Id);
        export.Note(line.PhaseShift != 0 && !shifts, "a phase shift on a line whose capacity is 0 or unlimited", line.Id);
        NewRow row = export.AddSized(shifts ? "transformers" : "lines", line, "s_nom").Set("bus0", line.From).Set("bus1", line.To)
            .Set("s_max_pu", share, 1).Set("x", line.Reactance * (shifts ? line.Capacity : 1));
        export.Whole(
            shifts ? row.Set("phase_shift", double.RadiansToDegrees(line.PhaseShift)) : row.Set("length", line.Length), line,
                reactance: line.Reactance);
    }

    /// <summary>
    /// A link that runs backwards earns its cost and gains its loss, so each way needs a link of its own. Two links cannot share one
    /// expansion. That goes on a third, in series with them.
    /// </summary>
    private void AddOneWayLinks(Line line, Series share)
    {
        Reading flow = results.Power(line);
        Reading both = line.SendsBothWays ? results.At(row => row.Counterflows, line) : (_, _) => 0;
        double Onward(int period, double[] row) => Math.Max(flow(period, row), 0) + both(period, row);
        double Back(int period, double[] row) => Math.Max(-flow(period, row), 0) + both(period, row);
        double kept = 1 - line.Loss;
        NewRow sized;
        if (line is { Bidirectional: true, Expansion: not null })
        {
            string middle = export.AddBus($"{line.Id} middle", results.Timeline.Valid.LineFrom[results.Row(line)]);
            sized = AddLink(line, middle, share).Set("p_min_pu", -kept * share);
            results.AddLink(sized.Name, (period, row) => Onward(period, row) - (kept * Back(period, row)), (1, 1));
            export.AddLink($"{line.Id} onward", line, (middle, line.To), double.PositiveInfinity, kept, line.Cost, Onward);
            export.AddLink($"{line.Id} back", line, (line.To, middle), double.PositiveInfinity, kept, line.Cost, Back);
            export.Note(line.Loss > 0, "the bound on what is sent both ways at once, on a two-way line with a loss and an expansion",
                line.Id);
        }
        else
        {
            sized = AddLink(line, line.To, share).Set("efficiency", kept, 1).Set("marginal_cost", line.Cost);
            results.AddLink(sized.Name, Onward, (1, kept));
            if (line.Bidirectional)
            {
                export.AddLink($"{line.Id} back", line, (line.To, line.From), line.Capacity, kept, line.Cost, Back)
                    .Set("p_max_pu", share, 1);
            }
        }

        results.AddColumn("links", "p_nom_opt", sized.Name, schedule => line.Capacity + results.Built(line, schedule));
    }
}
