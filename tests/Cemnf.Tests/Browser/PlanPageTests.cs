using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Families;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Cemnf.Tests.Browser;

[Collection(nameof(Dashboard))]
public class PlanPageTests(Dashboard dashboard)
{
    [Fact]
    public async Task A_year_is_watched_as_it_converges_and_then_charted()
    {
        await using Visit visit = await dashboard.VisitAsync();

        await visit.Labelled("Example: Aldermark, hour by hour").GetByRole(AriaRole.Button).ClickAsync();

        await visit.SeesAsync("Silos at work");
        await visit.SeesAsync("Proof", "% gap");
        await visit.Link("Over time").ClickAsync();
        await visit.SeesAsync("Dispatch by commodity", "nuclear");
        await visit.SeesAsync("The price duration curve", "Share of the time");
        await visit.Link("The run").ClickAsync();
        await visit.SeesAsync("Convergence", "Lower bound");
    }

    [Fact]
    public async Task A_run_is_given_options_and_cancelled()
    {
        await using Visit visit = await dashboard.VisitAsync(
            $"scenarios/{await dashboard.StoreAsync(PlanarFamily.Generate(3000, seed: 1))}");

        await visit.Button("Engine options").ClickAsync();
        await visit.Page.GetByText("Grains on all silos").ClickAsync();
        await visit.TypeAsync("Subnodes in each grain", "2");
        await visit.Button("Solve with these").ClickAsync();
        await visit.SeesAsync("Convergence", "Surplus");
        await visit.Button("Cancel").ClickAsync();

        await Expect(visit.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Cancelled");
        string first = visit.Page.Url;
        await visit.Button("Solve again").ClickAsync();
        await Expect(visit.Page).Not.ToHaveURLAsync(first);
        await visit.Button("Cancel").ClickAsync();
        await visit.Button("Solve again").WaitForAsync();
    }

    [Fact]
    public async Task An_infeasible_run_shows_its_cut_and_leads_to_the_rows_to_change()
    {
        Scenario scenario = Given.Example("three-towns.json");
        Adjustments.Apply(scenario, 2, null);
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(scenario)}");

        await visit.SeesAsync("town and hills lack 60");
        await visit.SeesAsync("The cut", "Cannot balance");
        await visit.Button("Edit 1 line").ClickAsync();
        await Expect(visit.Page.Locator("table.grid tbody tr")).ToHaveCountAsync(1);
        await visit.TypeAsync("Expansion cost of coast", "5");
        await visit.TypeAsync("Expansion limit of coast", "inf");
        await visit.Link("Show all rows").ClickAsync();
        await Expect(visit.Page.Locator("table.grid tbody tr")).ToHaveCountAsync(scenario.Lines.Count);
    }

    [Fact]
    public async Task A_scaled_copy_is_compared_and_a_range_is_swept()
    {
        Scenario scenario = Given.Example("aldermark.json");
        string id = await dashboard.StoreAsync(scenario);
        Adjustments.Apply(scenario, 1.2, null);
        await using Visit visit = await dashboard.VisitAsync($"scenarios/{id}/what-if");

        await visit.TypeAsync("Factor", "-1");
        await Expect(visit.Button("Copy and compare")).ToBeDisabledAsync();
        await visit.TypeAsync("Factor", "1,2");
        await visit.Button("Copy and compare").ClickAsync();
        await visit.SeesAsync("Plan B", $"{scenario.Solve().TotalCost:N0}");
        await visit.SeesAsync("What is built differently", "generator");

        await visit.Page.GotoAsync($"/scenarios/{id}/what-if");
        await visit.Page.Locator("select").SelectOptionAsync(new SelectOptionValue { Label = "Building cost of wind" });
        await visit.Button("Sweep").ClickAsync();
        await visit.SeesAsync("7 of 7 runs done");
        await visit.Page.ReloadAsync();
        await visit.SeesAsync("Chart: What is built", "wind");

        await visit.Link("Runs").ClickAsync();
        await visit.Page.GetByRole(AriaRole.Checkbox).Nth(0).CheckAsync();
        await visit.Page.GetByRole(AriaRole.Checkbox).Nth(6).CheckAsync();
        await visit.Button("Compare").ClickAsync();
        await visit.SeesAsync("Plan A", "building cost of wind × 0.8");
        await visit.SeesAsync("against A");
    }

    [Fact]
    public async Task Awkward_names_stay_text_in_tables_tooltips_and_charts()
    {
        var scenario = (Scenario)InputFile.Read(Given.Case("edge/awkward-names.json"), new ReadOptions()).Content;
        string name = scenario.Generators[0].Commodity = scenario.DisplayName = scenario.Nodes[^1].Id;
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(scenario)}");

        await visit.SeesAsync("Output by commodity", name);
        Assert.Superset(scenario.Nodes.Select(node => node.Id).ToHashSet(), (await visit.TipsAsync()).Keys.ToHashSet());

        await visit.Link("Nodes").ClickAsync();
        await Expect(visit.Page.Locator("tbody td:first-child")).ToHaveTextAsync(scenario.Nodes.Select(node => node.Id));
        await visit.Link("Transform").ClickAsync();
        await visit.SeesAsync("Subnodes and arcs", $"T:{name}");
        await Expect(visit.Page.Locator("main b")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_map_moves_by_keyboard_the_theme_is_kept_and_the_graph_is_downloaded()
    {
        using var scratch = new Scratch();
        Scenario scenario = Given.Example("aldermark.json");
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(scenario)}");
        await visit.SeesMapAsync();
        string before = await visit.Page.EvaluateAsync<string>(Visit.Picture);

        await visit.Page.Locator("canvas").PressAsync("+");
        await visit.Page.WaitForFunctionAsync($"before => {Visit.Picture} !== before", before);
        await visit.Button("Use the dark theme").ClickAsync();
        await visit.Link("Transform").ClickAsync();
        await visit.SeesAsync("Subnodes and arcs", "DUG");
        await visit.Page.ReloadAsync();

        await Expect(visit.Page.Locator("html")).ToHaveAttributeAsync("data-theme", "dark");
        string graph = await visit.DownloadAsync("The whole graph", "JSON", scratch);
        Assert.Equal(scenario.Transform(Form.Subnodes), InputFile.Read(graph, new ReadOptions()).Content);
    }

    [Fact]
    public async Task A_map_of_a_large_plan_says_what_it_leaves_out()
    {
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(PlanarFamily.Generate(20_000, seed: 1))}");

        await visit.SeesAsync("The map leaves out 5,000 of 20,000 nodes");
    }

    [Fact]
    public async Task A_page_survives_a_restart_of_the_server()
    {
        await using Visit visit = await dashboard.VisitAsync(
            $"runs/{await dashboard.SolveAsync(Given.Example("three-towns.json"))}?tab=lines");
        await visit.SeesAsync("lines", "coast");

        await visit.Page.RunAndWaitForRequestAsync(
            async () =>
            {
                dashboard.Server.Process.Signal("TERM");
                Assert.Equal(0, await dashboard.Server.Process.ExitAsync());
                await dashboard.Server.StartAsync();
            },
            request => request.IsNavigationRequest);

        await visit.Link("Nodes").ClickAsync();
        await visit.SeesAsync("nodes", "town");

        // The browser reports the connection that it lost.
        visit.Faults.Clear();
    }
}
