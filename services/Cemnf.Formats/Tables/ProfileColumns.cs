using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>
/// The columns of the periods table beyond its own. One that a node or an element refers to must be a number in every row.
/// Any other is kept as a profile if it is, and skipped if it is not, as notes would be.
/// </summary>
internal sealed class ProfileColumns(Scenario scenario, TablePass pass, SourceMap map)
{
    private readonly HashSet<string> wanted = [.. scenario.ProfileNames()];

    private readonly List<(Profile Profile, string Header, string Label)> found = [];
    private readonly HashSet<Profile> skipped = new(ReferenceEqualityComparer.Instance);

    /// <summary>The names that are referred to.</summary>
    public IReadOnlyCollection<string> Wanted => wanted;

    /// <summary>Returns what reads the profiles of a sheet's present row.</summary>
    public Action Open(TableReader reader)
    {
        reader.Headings.FindAll(heading => IsOlderProfile(heading, reader))
            .ForEach(heading => reader.Headings[reader.Headings.IndexOf(heading)] = heading with { Known = null });
        List<Heading> headings = reader.IsReadable ? reader.Headings.FindAll(heading => heading.Known is null) : [];
        if (found.Count == 0)
        {
            Name(headings, reader);
        }
        else if (headings.Count != found.Count)
        {
            pass.Lose(reader.Place, "its columns differ from those of the sheet that it continues.");
            headings.Clear();
        }

        // The prefix marks a name to be taken as it stands, with no unit.
        List<(Heading Heading, Profile Profile)> open = [.. headings.Select((heading, index) =>
            (IsPrefixed(heading) ? heading with { Unit = "" } : heading, found[index].Profile))];
        return () => open.RemoveAll(column => !Read(reader, column.Heading, column.Profile));
    }

    public void Close(RowPlaces periods)
    {
        found.RemoveAll(each => skipped.Contains(each.Profile) || (scenario.Periods.Count == 0 && !wanted.Contains(each.Profile.Id)));
        scenario.Profiles.AddRange(found.Select(each => each.Profile));
        map.Tables["profiles"] = mistake => mistake with
        {
            Place = $"{(mistake.Period is int period ? periods.Of(period) : found[mistake.Row!.Value].Header)}, "
                + $"{found[mistake.Row!.Value].Label}",
            InTable = true,
        };
    }

    private static bool IsPrefixed(Heading heading) => heading.Text.StartsWith(ScenarioTables.ProfilePrefix, StringComparison.Ordinal);

    /// <summary>
    /// In version 0.1 a profile could be called hours or limit_weight, with no prefix. It still can, if it is referred to.
    /// </summary>
    private bool IsOlderProfile(Heading heading, TableReader reader) => heading.Known is { Need: Need.Rare }
        && wanted.Any(name => Names.Key(name) == Names.Key(heading.Text)
        && !reader.Headings.Exists(each => each.Text == ScenarioTables.ProfilePrefix + name));

    /// <summary>
    /// A column such as "Wind (pu)" or wind_pu takes the name "wind" if that is referred to, and nothing else could be meant.
    /// </summary>
    private void Name(List<Heading> headings, TableReader reader)
    {
        List<string> ids = [.. headings.Select(heading => heading.Text[(IsPrefixed(heading) ? ScenarioTables.ProfilePrefix.Length : 0)..])];
        ILookup<string, string> unmet = wanted.Except(ids).Where(name => name.Length > 0).ToLookup(Names.Key);
        string KeyOf(string id) =>
            !unmet.Contains(Names.Key(id)) && Names.WithoutUnit(id) is (var name, not "%") ? Names.Key(name) : Names.Key(id);
        ILookup<string, string> offered = ids.ToLookup(KeyOf);
        HashSet<string> unvaried = [.. scenario.Nodes.Where(node => node.DemandProfile.Length == 0).Select(node => node.Id),
            .. scenario.Generators.Where(generator => generator.AvailabilityProfile.Length == 0).Select(generator => generator.Id)];
        foreach ((Heading heading, string written) in headings.Zip(ids))
        {
            string key = KeyOf(written);
            string id = !wanted.Contains(written) && unmet[key].Count() == 1 && offered[key].Count() == 1 ? unmet[key].First() : written;
            pass.Options.Limits.Nodes.Enforce(found.Count + 1);
            found.Add((new Profile { Id = id }, $"{reader.Place}, row {reader.HeaderRow}", heading.Label));
            if (!wanted.Contains(id) && unvaried.Contains(id))
            {
                pass.Warnings.Add($"{reader.Place}: nothing refers to {heading.Label}, so {Wording.Quote(id)} is the same in every period. "
                    + "To make it vary, name the column in its demand_profile or availability_profile.");
            }
            else if (!wanted.Contains(id) && reader.Find("weight") is null)
            {
                pass.Warnings.Add(
                    $"{reader.Place}: nothing refers to {heading.Label}, and every period has weight 1.{reader.Suggest(heading)}");
            }
        }
    }

    /// <summary>Returns false for a column that turns out to be no profile.</summary>
    private bool Read(TableReader reader, Heading heading, Profile profile)
    {
        Cell cell = reader.TryRead(heading, ColumnKind.Share);
        if (cell.Kind != CellKind.Number)
        {
            string problem = cell.IsEmpty ? "nothing; expected a number for every period" : cell.Text;
            if (!wanted.Contains(profile.Id))
            {
                pass.Warnings.Add($"{reader.Place}: {heading.Label} was skipped, since nothing refers to it and it is not all numbers.");
                skipped.Add(profile);
                reader.Skip(heading);
                return false;
            }

            reader.Fail(heading, $"found {problem}.");
        }

        profile.Values.Add(cell.Number);
        return true;
    }
}
