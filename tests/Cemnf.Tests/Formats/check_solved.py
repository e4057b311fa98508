"""Checks a solved PyPSA network against the one that was given, by PyPSA's own equations. A third file is PyPSA's own result."""

import sys

import numpy as np
import xarray

given, solved = (xarray.load_dataset(path) for path in sys.argv[1:3])
weights, hours, counts = (solved[f"snapshots_{name}"].values[:, None] for name in ("objective", "stores", "generators"))
buses = list(solved.buses_i.values)


def names(table):
    return list(solved[f"{table}_i"].values) if f"{table}_i" in solved else []


def column(table, name, default):
    values = solved.get(f"{table}_{name}")
    return np.full(len(names(table)), default) if values is None else values.values


def series(table, name, default=0.0):
    dense = np.tile(column(table, name, default), (len(weights), 1))
    if (values := solved.get(f"{table}_t_{name}")) is not None:
        dense[:, [names(table).index(each) for each in values[values.dims[1]].values]] = values.values
    return dense


def close(one, other, what):
    np.testing.assert_allclose(one, other, rtol=1e-6, atol=2e-4, err_msg=what)


def within(low, value, high, what):
    close(np.clip(value, np.nan_to_num(low), np.nan_to_num(high)), value, what)


def at(table, port):
    return np.array([[home == bus for bus in buses] for home in column(table, port, "")], float).reshape(-1, len(buses))


for name in given.variables:
    assert given[name].equals(solved[name]), f"{name} has changed"
for name, value in given.attrs.items():
    assert value == solved.attrs[name], f"{name} has changed"

# Sizes, bounds and costs.
cost = 0.0
sizes = {}
for table, nominal in dict(generators="p", links="p", storage_units="p", stores="e", lines="s", transformers="s").items():
    sizes[table] = size = column(table, f"{nominal}_nom_opt", 0.0)
    grows = column(table, f"{nominal}_nom_extendable", False)
    present = column(table, f"{nominal}_nom", 0.0)
    close(size[~grows], present[~grows], f"fixed {table}")
    within(column(table, f"{nominal}_nom_min", 0.0)[grows], size[grows], column(table, f"{nominal}_nom_max", np.inf)[grows], table)
    cost += (column(table, "capital_cost", 0.0)[grows] * (size[grows] - present[grows])).sum()
for table, name in ("generators", "p"), ("links", "p0"), ("storage_units", "p_dispatch"), ("stores", "p"):
    cost += (weights * series(table, "marginal_cost") * series(table, name)).sum()
for table, name in ("storage_units", "state_of_charge"), ("stores", "e"):
    cost += (weights * series(table, "marginal_cost_storage") * series(table, name)).sum()
cost += (weights * series("storage_units", "spill_cost") * series("storage_units", "spill")).sum()
close(solved.attrs["network__objective"], cost, "the objective")
for table, name in ("generators", "p"), ("links", "p0"):
    within(series(table, "p_min_pu") * sizes[table], series(table, name), series(table, "p_max_pu", 1.0) * sizes[table], table)

# Balances, and the voltage law.
injected = sum(
    (series(table, "p") * column(table, "sign", -1.0 if table == "loads" else 1.0)) @ at(table, "bus")
    for table in ("generators", "loads", "storage_units", "stores")
)
for port in range(4):
    injected = injected - series("links", f"p{port}") @ at("links", f"bus{port}")
    used = column("links", f"bus{port}", "") != ""
    ratio = -1 if port == 0 else series("links", "efficiency" + ("" if port == 1 else str(port)), 1.0)
    close(series("links", f"p{port}")[:, used], (-ratio * series("links", "p0"))[:, used], f"p{port}")
close(series("buses", "p"), injected, "the buses' injections")
for table in "lines", "transformers":
    flow = series(table, "p0")
    injected = injected - flow @ at(table, "bus0") - series(table, "p1") @ at(table, "bus1")
    within(0, abs(flow), series(table, "s_max_pu", 1.0) * sizes[table], table)
    drop = series("buses", "v_ang") @ (at(table, "bus0") - at(table, "bus1")).T
    close(1000 * drop, 1000 * (flow * column(table, "x_pu_eff", 0.0) + np.radians(column(table, "phase_shift", 0.0))), "the angles")
close(injected, 0, "the balances")

# Levels.
charged, discharged = series("storage_units", "p_store"), series("storage_units", "p_dispatch")
close(series("storage_units", "p"), discharged - charged, "the storage units")
gain = column("storage_units", "efficiency_store", 1.0) * charged - discharged / column("storage_units", "efficiency_dispatch", 1.0)
gain += series("storage_units", "inflow") - series("storage_units", "spill")
for table, name, cyclic, rate in ("storage_units", "state_of_charge", "cyclic_state_of_charge", gain), ("stores", "e", "e_cyclic", None):
    level = series(table, name)
    before = np.roll(level, 1, axis=0) * (1 - column(table, "standing_loss", 0.0)) ** hours
    before[0] = np.where(column(table, cyclic, False), before[0], column(table, f"{name}_initial", 0.0))
    close(level, before + hours * (-series(table, "p") if rate is None else rate), f"the levels of {table}")

if len(sys.argv) > 3:
    theirs = xarray.load_dataset(sys.argv[3])
    for name in set(theirs.variables) - set(given.variables) - {"lines_b"}:
        assert theirs[name].dims == solved[name].dims, f"{name} has other dimensions"
    for name in "network__objective", "network__objective_constant":
        np.testing.assert_allclose(solved.attrs[name], theirs.attrs[name], rtol=2e-6)
    for name in "lines_x_pu_eff", "lines_r_pu", "transformers_x_pu_eff", "global_constraints_mu", "buses_t_marginal_price", "loads_t_p":
        if name in theirs:
            np.testing.assert_allclose(solved[name], theirs[name], rtol=1e-3, atol=1e-2 * ("_pu" not in name), err_msg=name)
    for name in "buses_control", "buses_generator", "buses_sub_network", "generators_control", "sub_networks_slack_bus":
        assert theirs[name].equals(solved[name]), f"{name} differs"
