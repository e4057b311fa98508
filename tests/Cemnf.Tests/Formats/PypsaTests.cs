using Cemnf.Formats;
using static Cemnf.Tests.Formats.TableFiles;

namespace Cemnf.Tests.Formats;

public class PypsaTests
{
    private static readonly string[] Buses = ["buses.csv", "name,x,y\n1,8,50\n01,0,0\nNA,,"];

    [Theory]
    [InlineData("name,weightings\nnoon,2\nnight,3")]
    [InlineData("weightings,name\n2,noon\n3,night")]
    [InlineData(",snapshot,objective,stores,generators\n0,noon,2,2,2\n1,night,3,3,3")]
    public void Both_layouts_give_periods_loads_and_availability(string snapshots)
    {
        Scenario scenario = Read(
        [
            .. Buses, "snapshots.csv", snapshots,
            "loads.csv", "name,bus,p_set,active\nhomes,01,7,\nworks,01,10,True\nshut,01,99,False\nfarm,NA,4,",
            "loads-p_set.csv", ",homes\n0,30\n1,7",
            "generators.csv",
                "name,bus,carrier,p_nom,p_max_pu,p_min_pu,marginal_cost,p_nom_opt\nsun,1,pv,50,,,,77\ncoal,1,,100,0.9,0.2,30,",
            "generators-p_max_pu.csv", "name,sun\nnight,0\nnoon,0.8",
            "generators-p.csv", ",sun\n0,1\n1,2",
        ]).Scenario;

        Assert.Equal(
            Given.Scenario("""
                {'nodes': [{'id': '1', 'longitude': 8, 'latitude': 50}, {'id': '01', 'demand': 40, 'demandProfile': 'load 01'},
                           {'id': 'NA', 'demand': 4}],
                 'generators': [{'id': 'sun', 'node': '1', 'commodity': 'pv', 'capacity': 50, 'availabilityProfile': 'p_max_pu sun'},
                                {'id': 'coal', 'node': '1', 'capacity': 100, 'availability': 0.9, 'minLoad': 0.2, 'cost': 30}],
                 'origin': {'tool': 'PyPSA'}, 'units': {'power': 'MW', 'energy': 'MWh', 'money': 'currency', 'emissions': 't'},
                 'periods': [{'id': 'noon', 'weight': 2}, {'id': 'night', 'weight': 3}],
                 'profiles': [{'id': 'load 01', 'values': [1, 0.425]}, {'id': 'p_max_pu sun', 'values': [0.8, 0]}]}
                """),
            scenario);
    }

    [Fact]
    public void What_is_extendable_starts_from_its_minimum_and_the_constant_is_reported()
    {
        (Scenario scenario, string warnings) = Read(
        [
            .. Buses, "snapshots.csv", "name,weightings\nhalf,4380",
            "generators.csv",
                "name,bus,p_nom,p_nom_extendable,p_nom_min,p_nom_max,capital_cost,fom_cost,overnight_cost,discount_rate,lifetime\n"
                + "a,1,80,True,10,inf,5,1,,,\nb,1,0,True,,40,999,2,1000,0.1,2\nc,1,0,True,,,,,100,0,25",
        ]);

        Assert.DoesNotContain("Did you mean", warnings);
        Assert.Equal((10, new Expansion { Cost = 6 }), (scenario.Generators[0].Capacity, scenario.Generators[0].Expansion));
        Assert.Equal(2 + (1000 * 0.121 / 0.21 / 2), scenario.Generators[1].Expansion.Cost, tolerance: 1e-9);
        Assert.Equal((40, 2), (scenario.Generators[1].Expansion.Limit, scenario.Generators[2].Expansion.Cost));
        Assert.Equal(6 * (10 - 80), scenario.Origin.ObjectiveOffset);
    }

    [Fact]
    public void A_series_in_place_of_the_snapshots_is_refused() => Assert.Contains(
        "loads-p_set.csv: found \"homes\" of loads in the first column",
        Refusal([.. Buses, "loads.csv", "bus,name\n1,homes\n1,works", "loads-p_set.csv", "homes,works\n30,5"]));

    [Fact]
    public void Lines_transformers_and_links_become_lines()
    {
        (Scenario scenario, string warnings) = Read(
            new ReadOptions { Transport = true },
        [
            .. Buses, "lines.csv",
                "name,bus0,bus1,s_nom,s_max_pu,s_nom_extendable,s_nom_min,capital_cost\n2,1,01,100,0.5,,,\n3,1,NA,9,0.5,True,4,3",
            "transformers.csv", "name,bus0,bus1,s_nom\n2,1,NA,30",
            "links.csv", "name,bus0,bus1,p_nom,p_min_pu,marginal_cost\none,1,01,10,,2\nboth,1,01,10,-1,\nuneven,1,01,10,-0.5,",
        ]);

        Assert.Equal(
            ["2 1↔01 100", "3 1↔NA 4", "transformer 2 1↔NA 30", "one 1→01 10", "both 1↔01 10", "uneven 1→01 10", "uneven.reverse 01→1 10"],
            scenario.Lines.Select(line => $"{line.Id} {line.From}{(line.Bidirectional ? '↔' : '→')}{line.To} {line.Capacity}"));
        Assert.Equal((3, 2, 0.5), (scenario.Lines[1].Expansion.Cost, scenario.Lines[3].Cost, scenario.Lines[^1].Availability));
        Assert.DoesNotContain(scenario.Lines, line => line.HasReactance);
        Assert.Contains("no voltage law", warnings);
    }

    [Fact]
    public void All_that_would_change_the_answer_is_refused_in_one_list_or_warned_of()
    {
        string[] files =
        [
            .. Buses, "network.csv", "name,pypsa_version\nGrid,1.1.2",
            "generators.csv",
                "name,bus,p_nom,committable,p_min_pu,ramp_limit_up,p_init,marginal_cost_quadratic\ng,1,5,True,0.1,0.3,2,1\nidle,1,5,True,0,,,0",
            "generators-ramp_limit_up.csv", ",g\n0,0.1\n1,0.2", "snapshots.csv", "name\nday\nnight", "generators-marginal_cost-pw.csv",
            "x\n1",
            "stores.csv", "name,bus,sign,e_nom_extendable,e_nom_mod\ntank,1,2,True,5", "storage_units.csv",
            "name,bus,sign,active\noff,1,2,False",
            "links.csv", "name,bus0,bus1,delay\nk,1,01,2", "investment_periods.csv", "period,objective,years\n2030,1,10",
        ];
        string[] named =
        [
            "unit commitment is not supported: g.", "p_init", "a quadratic cost", "a series of ramp_limit_up", "piecewise", "whole modules",
            "a sign other than 1 is not supported: tank.", "a delay", "2030",
        ];

        (string refusal, string warnings) = (Refusal(files), Read(new ReadOptions { IgnoreUnsupported = true }, files).Warnings);

        Assert.Equal(named.Length, refusal.Split('\n').Length);
        Assert.All(named, part => Assert.True(refusal.Contains(part) && warnings.Contains(part), part));
    }

    [Theory]
    [InlineData("generators.csv", "name,bus,p_nom\ng,2,5", "generators.csv, row 2, column bus: generator \"g\" names an unknown node")]
    [InlineData("generators.csv", "name,bus,p_nom\ng,1,much", "row 2, column p_nom: found \"much\"")]
    [InlineData("loads.csv", "name,bus\nl,2", "loads.csv, row 2, column bus: found \"2\"")]
    [InlineData("loads.csv", "name,bus,p_set\nl,1,inf", "loads.csv, row 2, column p_set: found \"inf\"")]
    [InlineData("loads-p_set.csv", ",l\n0,inf", "loads-p_set.csv, row 2, column l: found \"inf\"")]
    [InlineData("loads-p_set.csv", ",l\n0,1\n1,2", "there is no snapshots.csv")]
    [InlineData("transformers.csv", "name,bus0,bus1,type\nt,1,01,160 MVA 380/111 kV", "Did you mean \"160 MVA 380/110 kV\"?")]
    public void A_mistake_names_its_place(string file, string text, string message) =>
        Assert.Contains(message, Refusal([.. Buses, file, text]));

    [Theory]
    [InlineData("generators.csv", "name,bus,marginal_costs\ng,1,5", "Did you mean \"marginal_cost\"?")]
    [InlineData("generators.csv", "name,bus,P nom\ng,1,5", "column P nom was skipped. Did you mean \"p_nom\"?")]
    [InlineData("generators.csv", "name,bus,p_set\ng,1,5", "only a power flow's set point")]
    [InlineData("loads-p_set.csv", ",l\n0,1\n1,", "the series of l have empty cells")]
    [InlineData("global_constraints.csv", "name,type\nbudget,co2_budget", "which PyPSA itself does not know")]
    public void What_may_not_be_meant_gets_a_warning(string file, string text, string warning) =>
        Assert.Contains(warning,
            Read([.. Buses, "snapshots.csv", "name,weightings\nday,1\nnight,1", "loads.csv", "name,bus\nl,1", file, text]).Warnings);
}
