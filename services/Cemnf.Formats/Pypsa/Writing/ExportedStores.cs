using Cemnf.Barrier;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>Writes a store with hours as a storage unit, and a tank as one of PyPSA's stores.</summary>
internal sealed class ExportedStores(Export export)
{
    private readonly Correspondence results = export.Results;

    public void Add(Store store)
    {
        NewRow row = export.AddSized(store.HasHours ? "storage_units" : "stores", store, store.HasHours ? "p_nom" : "e_nom")
            .Set("bus", store.Node).Set("standing_loss", store.Leakage).Set("marginal_cost_storage", store.HoldingCost);
        export.Whole(row, store);
        Series lowest = store.MinLevel * results.Profiles[store.MinLevelProfile];
        Series highest = Share(store.HasMaxLevel, store.MaxLevel, store.MaxLevelProfile);
        double stored = store.HasChargeEfficiency ? store.ChargeEfficiency : 1;
        double given = store.HasDischargeEfficiency ? store.DischargeEfficiency : 1;
        if (store.HasHours)
        {
            export.Note(!lowest.IsZero || highest != 1, "a least or highest level on a store with hours", store.Id);
            export.Note(store.ChargeCost != 0, "a cost of charging a store with hours", store.Id);
            row.Set("max_hours", store.Hours, 1).Set("efficiency_store", stored, 1).Set("efficiency_dispatch", given, 1)
                .Set("p_min_pu", -Share(store.HasMaxCharge, store.MaxCharge, store.MaxChargeProfile).Positive(), -1)
                .Set("p_max_pu", Share(store.HasMaxDischarge, store.MaxDischarge, store.MaxDischargeProfile).Positive(), 1)
                .Set("inflow", store.Inflow * results.Profiles[store.InflowProfile]).Set("spill_cost", store.SpillCost)
                .Set("cyclic_state_of_charge", !store.HasInitialLevel).Set("state_of_charge_initial", store.InitialLevel)
                .Set("marginal_cost", store.Cost);
            return;
        }

        export.Note(store.Inflow != 0, "an inflow into a tank", store.Id);
        row.Set("e_min_pu", lowest).Set("e_max_pu", highest, 1).Set("e_cyclic", !store.HasInitialLevel)
            .Set("e_initial", store.InitialLevel);
        if (stored == 1 && given == 1 && store.ChargeCost == -store.Cost)
        {
            row.Set("marginal_cost", store.Cost);
        }
        else
        {
            AddPumps(store, row, stored, given);
        }
    }

    private Series Share(bool isGiven, double share, string profile) => (isGiven ? share : 1) * results.Profiles[profile];

    /// <summary>PyPSA's stores lose nothing on the way in or out, so such a tank is on a bus of its own, behind two links.</summary>
    private void AddPumps(Store store, NewRow tank, double stored, double given)
    {
        string inside = export.AddBus($"{store.Id} inside", results.Timeline.Valid.StoreNode[results.Row(store)]);
        Reading charge = results.At(row => row.Charges, store);
        Reading discharge = results.At(row => row.Discharges, store);
        double Taken(int period, double[] row) => discharge(period, row) / given;

        tank.Set("bus", inside);
        results.Add("stores", "p", tank.Name, (period, row) => Taken(period, row) - (stored * charge(period, row)));
        export.AddLink($"{store.Id} charger", store, (store.Node, inside), double.PositiveInfinity, stored, store.ChargeCost, charge);
        export.AddLink($"{store.Id} discharger", store, (inside, store.Node), double.PositiveInfinity, given, given * store.Cost, Taken);
    }
}
