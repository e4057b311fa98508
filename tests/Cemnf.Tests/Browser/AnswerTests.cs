using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Cemnf.Tests.Browser;

/// <summary>What a plan's page tells a planner, on systems that can be worked out by hand.</summary>
[Collection(nameof(Dashboard))]
public class AnswerTests(Dashboard dashboard)
{
    /// <summary>
    /// The town needs 10, 20 and 60, and the line brings 20. The battery keeps the first hour's spare 10 for the last, in which gas gives
    /// its 25 and 5 go unserved. The wind could make 100, 100 and 50, and makes 60 in all.
    /// </summary>
    private static Scenario Town => Given.Scenario("""
        {'displayName': 'Town', 'units': {'power': 'MW', 'energy': 'MWh', 'money': '€', 'emissions': 't'},
         'periods': [{'id': 'night'}, {'id': 'noon'}, {'id': 'evening'}],
         'profiles': [{'id': 'load', 'values': [1, 2, 6]}, {'id': 'wind', 'values': [1, 1, 0.5]}],
         'nodes': [{'id': 'coast', 'longitude': -4, 'latitude': 48}, {'id': 'town H2', 'longitude': 2, 'latitude': 49},
                   {'id': 'town', 'demand': 10, 'demandProfile': 'load', 'shortfallCost': 1000, 'longitude': 2, 'latitude': 49}],
         'generators': [{'id': 'farm', 'node': 'coast', 'commodity': 'wind', 'capacity': 100, 'availabilityProfile': 'wind'},
                        {'id': 'turbine', 'node': 'town', 'commodity': 'gas', 'capacity': 25, 'cost': 50, 'emissions': 0.4}],
         'lines': [{'id': 'link', 'from': 'coast', 'to': 'town', 'capacity': 20}],
         'converters': [{'id': 'electrolyser', 'from': 'town', 'outlets': [{'node': 'town H2'}], 'capacity': 1}],
         'stores': [{'id': 'cell', 'node': 'town', 'commodity': 'battery', 'capacity': 10, 'hours': 1, 'initialLevel': 0, 'chargeCost': 1, 'cost': 1}]}
        """);

    /// <summary>Coal costs 10 and emits 1, and gas costs 30 and emits nothing: each unit of the cap saves 20.</summary>
    private static Scenario Capped => Given.Scenario("""
        {'displayName': 'Capped', 'units': {'money': '€', 'emissions': 't'}, 'nodes': [{'id': 'a', 'demand': 100}],
         'generators': [{'id': 'coal', 'node': 'a', 'capacity': 100, 'cost': 10, 'emissions': 1}, {'id': 'gas', 'node': 'a', 'capacity': 100, 'cost': 30}],
         'limits': [{'id': 'CO2', 'measure': 'MEASURE_EMISSIONS', 'max': 40}]}
        """);

    [Fact]
    public async Task Dispatch_has_charging_below_zero_and_levels_and_prices_on_its_axis()
    {
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(Town)}?tab=time");
        async Task<List<double>> DrawnAsync(string name, int which = 0) =>
            [.. (await visit.DrawnAsync("Dispatch by commodity", name, which)).Select(value => Math.Round(value, 1) + 0)];

        Assert.Equal([20, 20, 20], await DrawnAsync("wind"));
        Assert.Equal([0, 0, 5], await DrawnAsync("unserved"));
        Assert.Equal([-10, 0, 0], await DrawnAsync("battery", 1));
        Assert.Equal([10, 10, 0], await DrawnAsync("battery", 2));
        Assert.Equal(1000, (await DrawnAsync("price"))[2]);
    }

    [Fact]
    public async Task A_long_series_keeps_its_one_peak_and_zooms_to_single_periods()
    {
        Scenario scenario = Given.Scenario("""
            {'nodes': [{'id': 'a', 'demand': 1, 'demandProfile': 'load'}], 'generators': [{'id': 'g', 'node': 'a', 'capacity': 999, 'cost': 1}]}
            """);
        scenario.Periods.AddRange(Enumerable.Range(0, 5000).Select(hour => new Period { Id = $"h{hour}" }));
        scenario.Profiles.Add(
            new Profile { Id = "load", Values = { Enumerable.Range(0, 5000).Select(hour => hour == 2501 ? 777.0 : 10 + (hour % 7)) } });
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(scenario)}?tab=time");

        double[] all = await visit.DrawnAsync("Dispatch by commodity", "demand");
        Assert.True(all.Length < 2500 && all.Max() == 777);
        foreach (string span in (string[])["1,251", "314", "79", "21", "7"])
        {
            await visit.Button("Fewer periods").ClickAsync();
            await visit.SeesAsync($"{span} periods. ");
        }

        Assert.Contains(777, await visit.DrawnAsync("Dispatch by commodity", "demand"));
        await visit.Button("All periods").ClickAsync();
        await visit.SeesAsync("5,000 periods. The highs");
        LocatorBoundingBoxResult box = (await visit.Page.Locator(".nsewdrag").First.BoundingBoxAsync())!;
        await visit.Page.Mouse.MoveAsync(box.X + 300, box.Y + 50);
        await visit.Page.Mouse.DownAsync();
        await visit.Page.Mouse.MoveAsync(box.X + 400, box.Y + 50, new() { Steps = 4 });
        await visit.Page.Mouse.UpAsync();
        await visit.SeesAsync("Each is drawn");
    }

    [Fact]
    public async Task The_map_shows_any_period_over_coasts_and_opens_what_is_clicked()
    {
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(Town)}");
        await Expect(visit.Page.Locator(".map")).ToHaveAttributeAsync("data-outlines", new Regex(@"^\d\d\d$"));

        foreach (string jump in (string[])["Peak demand", "Dearest", "Next shortage, of 1"])
        {
            await visit.Labelled("Period").FillAsync("1");
            await visit.SeesAsync("The period shown", "noon");
            await visit.Button(jump).ClickAsync();
            await visit.SeesAsync("The period shown", "evening");
        }

        await visit.SeesAsync("The network", "Price (€/MWh)");
        Dictionary<string, (string Text, float X, float Y)> tips = await visit.TipsAsync();
        Assert.Contains("Demand (MW)60", tips["town"].Text);
        Assert.Contains("town H2", tips);
        foreach ((string name, string series,
            double last) in new[] { ("town", "Demand", 60.0), ("link", "Flow", 20), ("cell", "Level", 0) })
        {
            await visit.Page.Mouse.ClickAsync(tips[name].X, tips[name].Y);
            Assert.Equal(last, (await visit.DrawnAsync("Its series", series))[^1], 0.01);
            await visit.SeesAsync("Its duration curve", "Share of the time");
            await visit.Button("Close").ClickAsync();
            await Expect(visit.Page.Locator(".mud-dialog")).ToHaveCountAsync(0);
            tips = await visit.TipsAsync();
        }
    }

    [Fact]
    public async Task The_figures_have_their_units()
    {
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(Town)}?tab=figures");

        await visit.SeesAsync("Curtailed", "190 MWh");
        await visit.SeesAsync("Capacity factor by commodity", "20");
        await visit.SeesAsync("Figures by commodity", "Revenue (sum, €)");
        await visit.SeesAsync("Congestion rent", "€");
        await visit.Link("Lines").ClickAsync();
        await visit.SeesAsync("lines", "linkcoasttown");
        await visit.Page.GotoAsync($"/runs/{await dashboard.SolveAsync(Capped)}");
        await visit.SeesAsync("Emissions", "40 t");
        await visit.SeesAsync("Emissions", "The carbon price is 20 €/t");
        await visit.SeesAsync("What to build", "offers nothing to build");
    }

    [Theory]
    [InlineData("'capacity': 10", 5, "", "Congested")]
    [InlineData("'capacity': 4, 'expansion': {'cost': 1, 'limit': 2}", 50, "Expanded, and congested", "≤")]
    public async Task A_line_is_congested_where_more_of_it_would_pay(string line, int dearer, string seen, string unseen)
    {
        Scenario scenario = Given.Scenario($$"""
            {'nodes': [{'id': 'a'}, {'id': 'b', 'demand': 30}], 'lines': [{'id': 'l', 'from': 'a', 'to': 'b', {{line}} }],
             'generators': [{'id': 'g', 'node': 'a', 'capacity': 50, 'cost': 5, 'minOutput': {{(dearer == 5 ? 10 : 0)}} },
                            {'id': 'h', 'node': 'b', 'capacity': 50, 'cost': {{dearer}} }]}
            """);
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(scenario)}");

        await visit.SeesAsync("The network", $"{seen}{(seen is "" ? "Price 5" : "")}");
        await Expect(visit.Labelled("The network")).Not.ToContainTextAsync(unseen);
        await visit.SeesAsync("What to build", seen is "" ? "Build nothing" : "line, a to b");
    }

    [Fact]
    public async Task One_dear_node_among_many_alike_gives_the_legend_a_range()
    {
        var scenario = new Scenario();
        scenario.Nodes.AddRange(
            Enumerable.Range(0, 100).Select(n => new Node { Id = $"{n}", Demand = 1, ShortfallCost = n == 0 ? 90 : 38 }));
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(scenario)}");

        await visit.SeesAsync("The network", "Price 3890");
    }

    [Fact]
    public async Task Findings_are_shown_one_at_a_time()
    {
        Scenario scenario = Given.Scenario("{'nodes': [{'id': 'north', 'demand': 7}, {'id': 'south', 'demand': -3}]}");
        await using Visit visit = await dashboard.VisitAsync($"runs/{await dashboard.SolveAsync(scenario)}");

        await visit.SeesAsync("Finding 1 of 2");
        await visit.SeesMapAsync();
        (string text, string picture) =
            (await visit.Page.Locator(".finding").InnerTextAsync(), await visit.Page.EvaluateAsync<string>(Visit.Picture));
        await visit.Button("Next").ClickAsync();
        await visit.SeesAsync("Finding 2 of 2");
        await visit.Page.WaitForFunctionAsync($"before => {Visit.Picture} !== before", picture);
        Assert.NotEqual(text.Contains("north"), (await visit.Page.Locator(".finding").InnerTextAsync()).Contains("north"));
    }

    [Fact]
    public async Task A_limit_is_swept_and_the_sweep_is_listed_and_downloaded()
    {
        using var scratch = new Scratch();
        string id = await dashboard.StoreAsync(Capped);
        await using Visit visit = await dashboard.VisitAsync($"scenarios/{id}/what-if");

        await visit.Page.Locator("select").SelectOptionAsync(new SelectOptionValue { Label = "Limit CO2" });
        await visit.HoldsAsync("To", "70");
        await visit.Button("Sweep").ClickAsync();
        await visit.SeesAsync("7 of 7 runs done");
        await visit.Link("Sweeps").ClickAsync();
        await visit.Link("Capped: limit CO2").ClickAsync();

        Assert.Equal(
            [2800, 2600, 2400, 2200, 2000, 1800, 1600],
            (await visit.DrawnAsync("Chart: Cost against emissions", "Total cost")).Select(cost => Math.Round(cost)));
        string[] rows = File.ReadAllLines(await visit.DownloadAsync("Download", "CSV", scratch));
        Assert.Equal((8, "10", "optimal"), (rows.Length, rows[1].Split(',')[0], rows[1].Split(',')[1]));
        await visit.Page.GotoAsync($"/sweep?scenario={id}&of=demand&runs=1:{rows[1].Split(',')[^1]},2:gone");
        await visit.SeesAsync("The runs of the sweep", "2,800");
    }

    [Fact]
    public async Task Runs_are_named_compared_from_the_older_and_keep_their_own_inputs()
    {
        Scenario scenario = Capped;
        ScenarioInfo info = (await dashboard.Client.Scenarios.CreateScenarioAsync(
            new() { Scenario = scenario }, cancellationToken: Serving.Client.Stop)).Info;
        Run older = await dashboard.Client.StartAsync(new() { ScenarioId = info.Id });
        scenario.Limits[0].Max = 18;
        await dashboard.Client.Scenarios.UpdateScenarioAsync(
            new() { Id = info.Id, Etag = info.Etag, Scenario = scenario }, cancellationToken: Serving.Client.Stop);
        await dashboard.Client.ResultAsync((await dashboard.Client.StartAsync(new() { ScenarioId = info.Id })).Id);
        await using Visit visit = await dashboard.VisitAsync($"runs/{older.Id}");

        await visit.Button("Rename").ClickAsync();
        await visit.Labelled("Name").FillAsync("Loose");
        await visit.Button("Save").ClickAsync();
        await visit.SeesAsync("The scenario has changed since this run");
        await visit.Link("See how").ClickAsync();
        await visit.SeesAsync("Changes since the run", "limitsCO2max4018");
        await visit.Link("Limits").ClickAsync();
        await visit.SeesAsync("limits", "40");

        await visit.Page.GotoAsync($"/runs?scenario={info.Id}");
        await visit.Labelled("Compare Capped").CheckAsync();
        await visit.Labelled("Compare Loose").CheckAsync();
        await visit.Button("Compare").ClickAsync();
        await visit.SeesAsync("Plan B", "+20.0%");
        await visit.SeesAsync("The inputs that differ", "limitsCO2max4018");
        await visit.Link("Swap").ClickAsync();
        await visit.SeesAsync("Plan B", "Loose");
    }

    [Fact]
    public async Task The_first_example_solves_and_no_page_overflows_a_phone()
    {
        await using Visit visit = await dashboard.VisitAsync();
        await visit.Page.SetViewportSizeAsync(390, 800);
        await visit.Page.Locator(".example").First.GetByRole(AriaRole.Button).ClickAsync();
        await visit.SeesAsync("What to build", "battery");
        string run = new Uri(visit.Page.Url).AbsolutePath;
        string scenario = $"/{await visit.Link("Edit the scenario").GetAttributeAsync("href")}";

        foreach ((string path, string last) in new[]
        {
            (run, ".chart svg"), ($"{run}?tab=time", ".chart svg"), ($"{run}?tab=figures", ".chart svg"), ($"{run}?tab=lines", "table"),
            ($"{run}/inputs", "table"), ("/", ".example"), ("/runs", "table"), ("/sweeps", ".card"), (scenario, "table"),
            ($"{scenario}?tab=profiles", ".chart svg"), ($"{scenario}/what-if", ".form"), ($"/compare/{run[6..]}/{run[6..]}", ".chart svg"),
        })
        {
            await visit.Page.GotoAsync(path);
            await visit.Page.Locator(last).First.WaitForAsync();
            Assert.True(await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= 390, path);
        }
    }
}
