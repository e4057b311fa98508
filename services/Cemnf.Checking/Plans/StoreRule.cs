using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>A store's level follows from the one before, and it charges, discharges, spills and holds within its bounds.</summary>
internal sealed class StoreRule(Readings readings, RowLayout layout, LimitRules limits, Throughput throughput)
{
    private readonly Scenario scenario = readings.Scenario;
    private readonly Multipliers inflow = Profiles(readings, store => store.InflowProfile);
    private readonly Multipliers minLevel = Profiles(readings, store => store.MinLevelProfile);
    private readonly Multipliers maxLevel = Profiles(readings, store => store.MaxLevelProfile);
    private readonly Multipliers maxCharge = Profiles(readings, store => store.MaxChargeProfile);
    private readonly Multipliers maxDischarge = Profiles(readings, store => store.MaxDischargeProfile);

    public void Apply(Books books, Window rows)
    {
        for (int at = 0; at < scenario.Stores.Count; at++)
        {
            HoldRates(books, at, rows);
            HoldLevel(books, at, rows);
        }
    }

    private static Multipliers Profiles(Readings readings, Func<Store, string> name) =>
        readings.Profiles(readings.Scenario.Stores.Count, row => name(readings.Scenario.Stores[row]));

    /// <summary>The share of the level before a period that is still there at its end.</summary>
    private double Kept(Store store, int period) =>
        period == 0 && store.HasInitialLevel ? 0 : store.Leakage == 0 ? 1 : Math.Pow(1 - store.Leakage, readings.Hours[period]);

    private void HoldRates(Books books, int at, Window rows)
    {
        (Store store, int period, double[] row) = (scenario.Stores[at], books.Period, rows.Now);
        (int element, int node) = (scenario.FirstStore + at, readings.Indexed.StoreNode[at]);
        double hours = readings.Hours[period];
        double charge = row[layout.Charges.Start + at];
        double discharge = row[layout.Discharges.Start + at];
        double spill = row[layout.Spills.Start + at];
        double value = row[layout.StorePrices.Start + at];
        double arriving = store.Inflow * inflow[at, period];
        double gained = hours * (store.HasChargeEfficiency ? store.ChargeEfficiency : 1);
        double spent = hours / (store.HasDischargeEfficiency ? store.DischargeEfficiency : 1);
        Shares Rate(double share) => new(0, store.HasHours ? share : double.PositiveInfinity);

        Shares charging = Rate((store.HasMaxCharge ? store.MaxCharge : 1) * maxCharge[at, period]);
        Shares discharging = Rate((store.HasMaxDischarge ? store.MaxDischarge : 1) * maxDischarge[at, period]);
        var holder = new Holder(element, store.Capacity, store.Expansion);
        books.Hold(holder, "charge", charge, charging, (gained * value) - books.Prices[node], (Running.Storage, store.ChargeCost));
        books.Hold(holder, "discharge", discharge, discharging, books.Prices[node] - (spent * value), (Running.Storage, store.Cost));
        books.Hold("store", store.Id, "spill", spill, Math.Max(arriving, 0), -hours * value, (Running.Storage, store.SpillCost));
        books.Deliver(node, discharge);
        books.Deliver(node, -charge);

        double carried = period == 0 && store.HasInitialLevel
            ? store.InitialLevel
            : Kept(store, period) * rows.Before[layout.Levels.Start + at];
        double expected = carried + (gained * charge) - (spent * discharge) + (hours * (arriving - spill));
        double size = Math.Abs(carried) + (gained * charge) + (spent * discharge) + (hours * Math.Abs(arriving));
        double level = row[layout.Levels.Start + at];
        if (!books.Holds(level - expected, size, books.Dust * Math.Max(hours, 1)))
        {
            books.Fault(
                $"store {Quote(store.Id)} has level {Number(level)}, and what it held, charged and discharged gives {Number(expected)}");
        }

        books.Ledger.AddRegret(value * (expected - level));
        books.Ledger.Priced += Math.Abs(value) * size;
        books.Ledger.Amounts[element] += readings.Weights[period] * discharge;
        books.Ledger.Charged[at] += readings.Weights[period] * charge;
        books.Ledger.Spilled[at] += readings.Weights[period] * spill;
    }

    private void HoldLevel(Books books, int at, Window rows)
    {
        (Store store, int period, int element) = (scenario.Stores[at], books.Period, scenario.FirstStore + at);
        int next = (period + 1) % readings.Hours.Length;
        double level = rows.Now[layout.Levels.Start + at];
        double revenue = (Kept(store, next) * rows.After[layout.StorePrices.Start + at]) - rows.Now[layout.StorePrices.Start + at];
        revenue += books.TimedRevenues.GetValueOrDefault(element);
        if (next == 0 && store.HasInitialLevel)
        {
            revenue -= limits.OutputPrices[element] + (store.Emissions * limits.EmissionPrices[element]);
            books.Ledger.Counted[element] = store.InitialLevel - level;
            books.Ledger.Emitted[element] = store.Emissions * (store.InitialLevel - level);
        }

        double depth = store.HasHours ? store.Hours : 1;
        var shares = new Shares(
            depth * store.MinLevel * minLevel[at, period], depth * (store.HasMaxLevel ? store.MaxLevel : 1) * maxLevel[at, period]);
        double span = books.Reach > 0 ? Math.Max(throughput.Energy / books.Reach, 1) : 1;
        books.Hold(new Holder(element, store.Capacity, store.Expansion), "level", level, shares, revenue,
            (Running.Storage, store.HoldingCost), span);
    }
}
