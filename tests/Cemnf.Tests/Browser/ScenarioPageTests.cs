using Cemnf.Formats;
using Cemnf.Tests.Cli;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Cemnf.Tests.Browser;

[Collection(nameof(Dashboard))]
public class ScenarioPageTests(Dashboard dashboard)
{
    [Fact]
    public async Task A_workbook_is_uploaded_edited_solved_read_and_downloaded()
    {
        using var scratch = new Scratch();
        Command.Cemnf("convert", Checkout.Example("aldermark.json"), scratch["grid.xlsx"]).Expect(0);
        Scenario edited = Given.Example("aldermark.json");
        edited.Nodes[0].Demand = 1250.5;
        await using Visit visit = await dashboard.VisitAsync();

        await visit.UploadAsync(scratch["grid.xlsx"]);
        await visit.TypeAsync("Demand of Skarrow Head", "lots");
        await visit.SeesAsync("Found \"lots\"; expected a number");
        await visit.Button("Solve").ClickAsync();
        await visit.SeesAsync("cannot be saved or solved");
        await visit.TypeAsync("Demand of Skarrow Head", "1,250.5");
        await visit.TypeAsync("Id of Windlecombe", "");
        await visit.TypeAsync("Id of", "Windle");
        await visit.SeesAsync("Not saved");
        await visit.Button("Solve").ClickAsync();

        await visit.SeesAsync("Total cost", Wording.Amount(edited.Solve().TotalCost));
        await visit.SeesAsync("What to build", "Skarrow offshore");
        await visit.SeesMapAsync();
        await visit.Link("Nodes").ClickAsync();
        await visit.Button("Demand").ClickAsync();
        await Expect(visit.Page.Locator("tbody tr").First).ToContainTextAsync("Skarrow Head");
        Plan plan = InputFile.ReadPlan(await visit.DownloadAsync("Download", "Excel workbook", scratch), edited, new ReadOptions());
        Assert.Equal((edited.Solve().TotalCost, "Windle"), (plan.TotalCost, plan.Nodes[1].Id));
    }

    [Fact]
    public async Task A_bad_file_is_listed_by_row_and_field_and_a_doubt_can_be_settled()
    {
        using var scratch = new Scratch();
        await using Visit visit = await dashboard.VisitAsync();

        await visit.UploadAsync(scratch.Write("nodes.csv", "id,demand\na,lots"), scratch.Write("lines.csv", "id,from,to\nl,a,b"));
        await visit.SeesAsync("nodes.csv, row 2, column demand: found \"lots\"");
        await visit.SeesAsync("lines.csv, row 2, column to: line \"l\" names an unknown node");
        await Expect(visit.Page.Locator("main")).Not.ToContainTextAsync("cemnf-upload");

        await visit.UploadAsync(scratch.Write("nodes.csv", "id;demand\na;1,234"));
        await visit.Button("It has decimal commas").ClickAsync();
        await Expect(visit.Labelled("Demand of a")).ToHaveValueAsync("1.234");
    }

    [Fact]
    public async Task Edits_are_not_lost_by_leaving_or_to_another_tab()
    {
        string id = await dashboard.StoreAsync(Given.Example("three-towns.json"));
        await using Visit first = await dashboard.VisitAsync($"scenarios/{id}");
        await using Visit second = await dashboard.VisitAsync($"scenarios/{id}");
        await first.TypeAsync("Demand of town", "1");
        await second.TypeAsync("Demand of town", "2");
        await second.SeesAsync("Not saved");

        await second.Link("Runs").ClickAsync();
        await second.Button("Stay").ClickAsync();
        await first.Button("Save").ClickAsync();
        await Expect(first.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved");
        await second.Button("Save").ClickAsync();
        await second.Button("Save mine as a copy").ClickAsync();

        await Expect(second.Page).Not.ToHaveURLAsync(new System.Text.RegularExpressions.Regex(id));
        await Expect(second.Labelled("Demand of town")).ToHaveValueAsync("2");
        Scenario stored =
            (await dashboard.Client.Scenarios.GetScenarioAsync(new() { Id = id }, cancellationToken: Serving.Client.Stop)).Scenario;
        Assert.Equal(1, stored.Nodes.Single(node => node.Id == "town").Demand);
    }

    [Fact]
    public async Task What_is_solved_is_what_is_shown_and_a_deleted_scenario_can_be_kept()
    {
        Scenario scenario = Given.Example("three-towns.json");
        string id = await dashboard.StoreAsync(scenario);
        var store = dashboard.Client.Scenarios;
        await using Visit visit = await dashboard.VisitAsync($"scenarios/{id}");
        await Expect(visit.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved");

        string etag = (await store.GetScenarioAsync(new() { Id = id }, cancellationToken: Serving.Client.Stop)).Info.Etag;
        await store.UpdateScenarioAsync(new() { Id = id, Etag = etag, Scenario = scenario }, cancellationToken: Serving.Client.Stop);
        await visit.Button("Solve").ClickAsync();
        await visit.Button("Drop mine and load theirs").ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved");
        await visit.Labelled("Demand of town").PressSequentiallyAsync("12");
        await visit.SeesAsync("Not saved");

        await store.DeleteScenarioAsync(new() { Id = id }, cancellationToken: Serving.Client.Stop);
        await visit.Button("Save").ClickAsync();
        await visit.SeesAsync("has deleted this scenario");
        await visit.Button("Save mine as a copy").ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved");
        Assert.Contains("12", await visit.Labelled("Demand of town").InputValueAsync());
    }

    [Fact]
    public async Task A_grid_takes_the_keyboard_and_going_back_from_a_first_run_finds_the_scenario()
    {
        await using Visit visit = await dashboard.VisitAsync("scenarios/new");

        await visit.Button("Add a node").ClickAsync();
        await Expect(visit.Labelled("Id of node 2")).ToBeFocusedAsync();
        await visit.Page.Keyboard.PressAsync("ArrowUp");
        await visit.Page.Keyboard.TypeAsync("first\n");
        await Expect(visit.Labelled("Id of node 2")).ToBeFocusedAsync();
        await visit.Link("About").ClickAsync();
        await visit.TypeAsync("Name", "By keyboard");
        await visit.Button("Solve").ClickAsync();
        await visit.SeesAsync("Build nothing");
        await visit.Page.GoBackAsync();

        await visit.Labelled("Demand of first").WaitForAsync();
    }

    [Fact]
    public async Task A_mistyped_address_leads_back()
    {
        await using Visit visit = await dashboard.VisitAsync("scenario/none");

        await visit.Link("Go to your scenarios").ClickAsync();
        await visit.SeesAsync("Drop files here");
    }

    [Fact]
    public async Task A_scenario_is_typed_in_given_profiles_and_managed_in_the_list()
    {
        using var scratch = new Scratch();
        await using Visit visit = await dashboard.VisitAsync("scenarios/new");
        await visit.TypeAsync("Demand profile of node 1", "load");
        await visit.SeesAsync("names an unknown profile");
        await visit.Link("Profiles 0").ClickAsync();
        await visit.UploadAsync(scratch.Write("hours.csv", "id,weight,load\nday,12,1\nnight,12,0.5"));
        await visit.SeesAsync("The profile over time", "night");
        await visit.Button("Save").ClickAsync();
        await visit.Link("Its runs").WaitForAsync();

        await visit.Link("Scenarios").ClickAsync();
        await visit.Button("More for New scenario").ClickAsync();
        await visit.ChooseAsync("Rename");
        await Expect(visit.Labelled("Name")).ToBeFocusedAsync();
        await visit.Labelled("Name").FillAsync("Typed in");
        await visit.Button("Save").ClickAsync();
        await visit.Button("More for Typed in").ClickAsync();
        await visit.ChooseAsync("Duplicate");
        await visit.Labelled("Search scenarios").FillAsync("typed in (copy");
        await Expect(visit.Page.Locator("tbody tr")).ToHaveCountAsync(1);
        string exported = await visit.DownloadAsync("More for Typed in (copy)", "Export: JSON", scratch);
        await visit.Button("More for Typed in (copy)").ClickAsync();
        await visit.ChooseAsync("Delete");
        await visit.Button("Delete").ClickAsync();

        await visit.SeesAsync("Nothing matches");
        Assert.Equal([1, 0.5], ((Scenario)InputFile.Read(exported, new ReadOptions()).Content).Profiles.Single().Values);
    }
}
