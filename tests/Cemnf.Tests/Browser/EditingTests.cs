using Cemnf.Tests.Serving;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Cemnf.Tests.Browser;

/// <summary>The editor's grids as a spreadsheet's user expects them, and its drafts.</summary>
[Collection(nameof(Dashboard))]
public class EditingTests(Dashboard dashboard)
{
    private static Scenario Three => Given.Scenario("{'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}]}");

    [Fact]
    public async Task A_block_is_pasted_filled_down_set_and_undone()
    {
        string id = await dashboard.StoreAsync(Three);
        await using Visit visit = await dashboard.VisitAsync($"scenarios/{id}");

        await visit.PasteAsync("Demand of a", "10\r\n200\r\n300\r\n");
        await visit.HoldsAsync("Demand of c", "300");
        await visit.PasteAsync("Longitude of a", "1\t2\t3");
        await visit.SeesAsync("Nothing was pasted");
        await visit.PasteAsync("Id of c", "c\t\t123456.789012\n5\" pipe\t4\t8\n");
        await visit.HoldsAsync("Demand of 5\" pipe", "4");
        Assert.True(await visit.Labelled("Shortfall cost of c").EvaluateAsync<bool>("cell => cell.scrollWidth <= cell.clientWidth"));
        await visit.Labelled("Demand of b").PressAsync("Control+d");
        await visit.HoldsAsync("Demand of 5\" pipe", "200");
        await visit.Page.Keyboard.PressAsync("Control+z");
        await visit.HoldsAsync("Demand of 5\" pipe", "4");
        await visit.Labelled("Select a").CheckAsync();
        await visit.Labelled("Select b").CheckAsync();
        await visit.Labelled("Column to set").SelectOptionAsync(new SelectOptionValue { Label = "Shortfall cost" });
        await visit.Labelled("Value to set").FillAsync("7");
        await visit.Button("Set").ClickAsync();
        await visit.Button("Remove a").ClickAsync();
        await visit.Button("Undo").ClickAsync();

        await visit.Link("Runs").ClickAsync();
        await Expect(visit.Button("Save and leave")).ToBeFocusedAsync();
        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.SeesAsync("Tick two plans");
        Assert.Equal(
            [("a", 10, 7), ("b", 200, 7), ("c", 0, 123456.789012), ("5\" pipe", 4, 8)],
            (await StoredAsync(id)).Nodes.Select(node => (node.Id, node.Demand, node.ShortfallCost)));
    }

    [Fact]
    public async Task Stores_converters_and_limits_are_edited_with_rare_columns_folded()
    {
        string id = await dashboard.StoreAsync(Three);
        await using Visit visit = await dashboard.VisitAsync($"scenarios/{id}?tab=stores");

        await visit.Button("Add a store").ClickAsync();
        await visit.TypeAsync("Node of store 1", "a");
        await Expect(visit.Page.Locator("th[title*='annuity']")).ToHaveTextAsync("Expansion cost");
        await Expect(visit.Labelled("Leakage of store 1")).ToHaveCountAsync(0);
        await visit.Button("More columns").ClickAsync();
        await visit.TypeAsync("Leakage of store 1", "2%");
        await visit.Link("Converters 0").ClickAsync();
        await visit.Button("Add a converter").ClickAsync();
        await visit.PasteAsync("From of converter 1", "a\tb\t0.7");
        await visit.HoldsAsync("Ratio of converter 1", "0.7");
        await visit.Link("Limits 0").ClickAsync();
        await visit.Button("Add a limit").ClickAsync();
        await visit.TypeAsync("Measure of limit 1", "size");
        await visit.SeesAsync("expected emissions or output");
        await visit.PasteAsync("Measure of limit 1", "built\t\t5\t\t\tstore 1");
        await visit.Link("Limits 1").WaitForAsync();
        await visit.Link("Stores 1").ClickAsync();
        await visit.TypeAsync("Id of store 1", "tank");
        await visit.Button("Save").ClickAsync();

        await Expect(visit.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved");
        Scenario expected = Three;
        expected.MergeFrom(Given.Scenario("""
            {'stores': [{'id': 'tank', 'node': 'a', 'leakage': 0.02}], 'converters': [{'id': 'converter 1', 'from': 'a', 'outlets': [{'node': 'b', 'ratio': 0.7}]}],
             'limits': [{'id': 'limit 1', 'measure': 'MEASURE_BUILT', 'max': 5, 'elements': ['tank']}]}
            """));
        Assert.Equal(expected, await StoredAsync(id));
    }

    [Fact]
    public async Task Unsaved_edits_outlast_a_restart_and_can_be_discarded()
    {
        await using Visit visit = await dashboard.VisitAsync($"scenarios/{await dashboard.StoreAsync(Three)}");
        await visit.PasteAsync("Demand of a", "12\nlots");
        await visit.SeesAsync("Kept as a draft");

        await visit.Page.RunAndWaitForRequestAsync(
            async () =>
            {
                dashboard.Server.Dispose();
                await dashboard.Server.StartAsync();
            },
            request => request.IsNavigationRequest);

        await visit.SeesAsync("edits that were left unsaved");
        await visit.HoldsAsync("Demand of a", "12");
        await visit.HoldsAsync("Demand of b", "lots");
        await visit.Button("Discard them").ClickAsync();
        await visit.HoldsAsync("Demand of a", "0");

        // The browser reports the connection that it lost.
        visit.Faults.Clear();
    }

    [Fact]
    public async Task A_PyPSA_file_is_dropped_in_and_comes_back_solved_and_what_it_lost_shows_on_its_runs()
    {
        using var scratch = new Scratch();
        Cli.Command.Cemnf("convert", Checkout.Example("three-towns.json"), scratch["towns.nc"]).Expect(0);
        Given.Python(
            """
            d = xarray.load_dataset(a[0])
            d['generators_marginal_cost_quadratic'] = ('generators_i', [1.0] * d.sizes['generators_i'])
            d.to_netcdf(a[1])
            """,
            scratch["towns.nc"],
            scratch["quadratic.nc"]);
        await using Visit visit = await dashboard.VisitAsync();

        await visit.UploadAsync(scratch["quadratic.nc"]);
        await visit.Button("Go on without those").ClickAsync();
        await visit.Button("Continue").ClickAsync();
        await visit.SeesAsync("The import went on without these");
        await visit.Button("Solve").ClickAsync();
        await visit.SeesAsync("Total cost", "to build and run");
        await visit.SeesAsync("a quadratic cost");

        string solved = await visit.DownloadAsync("Download", "PyPSA network", scratch);
        Assert.Contains("True", Given.Python("print('generators_p_nom_opt' in xarray.load_dataset(a[0]))", solved));
    }

    private async Task<Scenario> StoredAsync(string id) =>
        (await dashboard.Client.Scenarios.GetScenarioAsync(new() { Id = id }, cancellationToken: Client.Stop)).Scenario;
}
