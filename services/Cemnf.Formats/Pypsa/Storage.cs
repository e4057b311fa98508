using Cemnf.Barrier;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Reads storage units, which are stores with hours, and stores, which are tanks.</summary>
internal sealed class Storage(Import import)
{
    private readonly HashSet<string> ids = [];

    public void Read()
    {
        foreach (ComponentRow row in import.Rows("storage_units"))
        {
            Sizing sizing = import.Investments.Read(row, "p_nom");
            Store store = Add(
                row, sizing, row.Text("carrier"), row.Flag("cyclic_state_of_charge") ? null : row.Number("state_of_charge_initial") ?? 0);
            store.Hours = row.Number("max_hours") ?? 1;
            store.SpillCost = import.Constant(row, "spill_cost", 0);
            import.Split(import.Constant(row, "efficiency_store", 1), "", row, share => store.ChargeEfficiency = share);
            import.Split(import.Constant(row, "efficiency_dispatch", 1), "", row, share => store.DischargeEfficiency = share);
            (store.Inflow, store.InflowProfile) = import.Split(import.Varying(row, "inflow", 0), "inflow", row);
            store.MaxChargeProfile = import.Split(-import.Varying(row, "p_min_pu", -1), "p_min_pu", row, share => store.MaxCharge = share);
            store.MaxDischargeProfile =
                import.Split(import.Varying(row, "p_max_pu", 1), "p_max_pu", row, share => store.MaxDischarge = share);
            SetLevels(row, store, import.SetPoints.Narrow(row, "state_of_charge_set", 0, 1, sizing, store.Hours));
        }

        foreach (ComponentRow row in import.Rows("stores"))
        {
            Sizing sizing = import.Investments.Read(row, "e_nom");
            Store store =
                Add(row, sizing, import.Carrier(row, row.Text("bus")), row.Flag("e_cyclic") ? null : row.Number("e_initial") ?? 0);
            store.ChargeCost = -store.Cost + 0;
            SetLevels(row, store,
                import.SetPoints.Narrow(row, "e_set", import.Varying(row, "e_min_pu", 0), import.Varying(row, "e_max_pu", 1), sizing));
        }
    }

    private Store Add(ComponentRow row, Sizing sizing, string carrier, double? initialLevel)
    {
        var store = new Store
        {
            Id = ids.Add(row.Name) || row.Table == "storage_units" ? row.Name : $"store {row.Name}",
            Node = row.Text("bus"),
            Commodity = carrier,
            Capacity = sizing.Least,
            Expansion = sizing.Expansion(),
            Leakage = import.Constant(row, "standing_loss", 0),
            Cost = import.Constant(row, "marginal_cost", 0),
            HoldingCost = import.Constant(row, "marginal_cost_storage", 0),
        };
        if (initialLevel is double level)
        {
            store.InitialLevel = level;
        }

        import.Unsupported.Note(row.Number("sign") is not (null or 1), row, "a sign other than 1");
        import.Unsupported.Note(!import.Varying(row, "marginal_cost_quadratic", 0).IsZero, row, "a quadratic cost");
        foreach (string attribute in (string[])["p_set", "p_dispatch_set", "p_store_set"])
        {
            import.Unsupported.Note(import.SetPoints.Of(row, attribute) is not null, row, $"a fixed dispatch, {attribute},");
        }

        import.Scenario.Stores.Add(store);
        import.Components.Add(new Component(row.Table, row.Name, store.Node, store, sizing));
        import.Place("stores", row);
        return store;
    }

    private void SetLevels(ComponentRow row, Store store, (Series Low, Series High) shares)
    {
        (store.MinLevel, store.MinLevelProfile) = import.Split(shares.Low, "e_min_pu", row);
        store.MaxLevelProfile = import.Split(shares.High, "e_max_pu", row, share => store.MaxLevel = share);
    }
}
