using Cemnf.V1;

namespace Cemnf.Planning.Results;

/// <summary>What a plan adds to one element.</summary>
internal sealed record Addition(ISized Element, double Built)
{
    public double Cost => Built * (Element.Expansion?.Cost ?? 0);

    /// <summary>All that a plan builds, the dearest first.</summary>
    public static List<Addition> Of(Scenario scenario, Plan plan)
    {
        List<Addition> additions = [];
        double[] built = plan.Built();
        for (int element = 0; element < built.Length; element++)
        {
            if (built[element] > 0)
            {
                additions.Add(new Addition(scenario.Sized(element), built[element]));
            }
        }

        return [.. additions.OrderByDescending(addition => addition.Cost)];
    }

    /// <summary>Its nodes, with one of the given words between those that it joins.</summary>
    public string Where(string oneWay, string bothWays) => Element.Ends is [var home, _, ..] ends
        ? $"{home} {(Element is Line { Bidirectional: true } ? bothWays : oneWay)} {string.Join(", ", ends.Skip(1))}"
        : Element.Home;
}
