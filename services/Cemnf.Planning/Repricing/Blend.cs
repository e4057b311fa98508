using Cemnf.Checking.Schedules;
using Cemnf.Planning.Results;
using Cemnf.V1;

namespace Cemnf.Planning.Repricing;

/// <summary>Any optimal amounts are proved by any optimal prices, so two answers to one scenario can be mixed.</summary>
internal static class Blend
{
    /// <summary>The amounts of the first answer, with each price chosen from its own and the other's.</summary>
    public static Answer Of(Scenario scenario, Answer amounts, Answer other, Func<double, double, double> price)
    {
        (Schedule one, Schedule two) = (amounts.Schedule!, other.Schedule!);
        var blend = new Schedule(scenario) { Built = one.Built, LimitPrices = [.. one.LimitPrices.Zip(two.LimitPrices, price)] };
        blend.Write(0, one.Read(0, one.Count).Zip(two.Read(0, two.Count), (own, others) =>
        {
            double[] row = [.. own];
            foreach (int at in blend.Layout.AllPrices.SelectMany(segment => Enumerable.Range(segment.Start, segment.Length)))
            {
                row[at] = price(own[at], others[at]);
            }

            return row;
        }));
        return new Answer { Schedule = blend, Exhausted = other.Exhausted, Warnings = amounts.Warnings };
    }
}
