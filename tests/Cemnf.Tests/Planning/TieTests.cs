using Cemnf.Formats;
using Cemnf.Planning;

namespace Cemnf.Tests.Planning;

/// <summary>Among equally cheap plans, the sensible one.</summary>
public class TieTests
{
    public static TheoryData<Method, bool> Ways =>
        new MatrixTheoryData<Method, bool>([Method.Auto, Method.Barrier, Method.Simplex], [true, false]);

    [Theory]
    [MemberData(nameof(Ways))]
    public void What_is_free_is_built_only_as_far_as_it_is_needed(Method method, bool hasPeriods)
    {
        Scenario scenario = Given.Scenario("""
            {'nodes': [{'id': 'town', 'demand': 100}, {'id': 'isle', 'demand': 30}],
             'generators': [{'id': 'pv', 'node': 'town', 'availabilityProfile': 'sun', 'expansion': {}},
                            {'id': 'hydro', 'node': 'town', 'capacity': 200}],
             'lines': [{'id': 'cable', 'from': 'town', 'to': 'isle', 'capacity': 20, 'expansion': {}}],
             'profiles': [{'id': 'sun', 'values': [1e-6]}]}
            """);
        if (hasPeriods)
        {
            scenario.Periods.AddRange([new Period { Id = "dawn" }, new Period { Id = "noon" }]);
            scenario.Profiles[0].Values.Add(0.8);
        }

        Plan plan = Planner.Solve(scenario, new SolveSettings { Method = method }, TestContext.Current.CancellationToken);

        Assert.Equal((SolveStatus.Optimal, 0, 0), (plan.Status, plan.TotalCost, plan.Generators[0].Built));
        Given.AssertClose(10, plan.Lines[0].Built);
    }

    [Theory]
    [InlineData(Form.Compact)]
    [InlineData(Form.Subnodes)]
    public void Only_lines_that_hold_the_cost_up_are_full_on_a_real_grid(Form form)
    {
        string path = Directory.GetFiles(Given.Case("matpower"), "*case2000_goc*").Single();
        var scenario = (Scenario)InputFile.Read(path, new ReadOptions()).Content;

        Plan plan = scenario.Solve(form);

        Dictionary<string, double> prices = plan.Nodes.ToDictionary(node => node.Id, node => node.Price);
        Assert.DoesNotContain(
            scenario.Lines.Zip(plan.Lines),
            each => Math.Abs(each.Second.Flow) >= each.First.Capacity * (1 - 1e-9) && prices[each.First.From] == prices[each.First.To]);
    }
}
