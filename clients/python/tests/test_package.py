"""Runs against the installed package. CEMNF_SERVER is a server, CEMNF_COMMAND the command, and EXAMPLES the examples' folder."""

import os
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

import xarray

import cemnf

EXAMPLES = Path(os.environ["EXAMPLES"])
SERVER = os.environ["CEMNF_SERVER"]


class Network:
    """Like PyPSA's, it skips on import what it already has."""

    def __init__(self):
        self.data = xarray.Dataset()

    def export_to_netcdf(self, path):
        self.data.to_netcdf(path)

    def import_from_netcdf(self, path):
        if not self.data.variables:
            self.data = xarray.load_dataset(path)


def network_of(example):
    network = Network()
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([os.environ["CEMNF_COMMAND"], "convert", EXAMPLES / example, f"{folder}/n.nc"], check=True, capture_output=True)
        network.import_from_netcdf(f"{folder}/n.nc")
    return network


class OptimizeTests(unittest.TestCase):
    def test_a_network_is_solved_in_place_or_left_as_it_was(self):
        for server in None, SERVER:
            with self.subTest(server=server):
                network = network_of("battery-and-cap.json")
                self.assertEqual(("ok", "optimal"), cemnf.optimize(network, server=server, progress=False, gap=1e-8))
                self.assertAlmostEqual(582.5, network.data.attrs["network__objective"], places=4)
                self.assertAlmostEqual(17.5, float(network.data.generators_p_nom_opt.sel(generators_i="solar")), places=5)

                network.data["global_constraints_constant"] = network.data.global_constraints_constant - 3
                before = network.data.copy(deep=True)
                with self.assertRaisesRegex(cemnf.NoPlanError, "infeasible.*CO2") as caught:
                    cemnf.optimize(network, server=server, progress=False)
                self.assertEqual(["CO2"], list(caught.exception.diagnosis.findings[0].limits))
                self.assertTrue(before.identical(network.data))

                network.data["loads_bus"] = ("loads_i", ["nowhere"])
                with self.assertRaisesRegex(cemnf.InputError, "^network.nc, loads, row 1, column bus"):
                    cemnf.optimize(network, server=server, progress=False)

    def test_it_shows_progress_and_obeys_ctrl_c(self):
        # A shell starts its background jobs with Ctrl-C ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        network = network_of("aldermark-year")
        for server in None, SERVER:
            with self.subTest(server=server), self.assertRaises(KeyboardInterrupt):
                cemnf.optimize(
                    network,
                    server=server,
                    method="barrier",
                    progress=lambda text: signal.raise_signal(signal.SIGINT) if "iteration" in text else None,
                )
        self.assertNotIn("generators_p_nom_opt", network.data)
        with cemnf.Client() as client, self.assertRaisesRegex(cemnf.NoPlanError, "cancelled"):
            client.result(next(client.runs()).id)

    def test_an_unknown_option_is_refused(self):
        with self.assertRaisesRegex(TypeError, "extra_functionality"):
            cemnf.optimize(Network(), extra_functionality=print)


class ClientTests(unittest.TestCase):
    def setUp(self):
        self.client = cemnf.Client()
        self.addCleanup(self.client.close)

    def test_results_are_tables(self):
        result = self.client.solve(EXAMPLES / "battery-and-cap.json", progress=False)

        self.assertAlmostEqual(7.5, result.stores.loc["battery", "built"])
        self.assertAlmostEqual(4, result.commodities.loc[("generator", "gas"), "energy"])
        self.assertAlmostEqual(6, result.by_period("level").loc["day", "battery"])
        self.assertAlmostEqual(20, result.nodes.loc["town", "demand"])
        self.assertTrue(result.lines.empty)
        with tempfile.TemporaryDirectory() as folder:
            result.save(f"{folder}/plan.xlsx")
            self.assertEqual(b"PK", Path(folder, "plan.xlsx").read_bytes()[:2])

    def test_a_large_scenario_is_stored_changed_and_solved(self):
        scenario = {
            "description": "x" * 5_000_000,
            "nodes": [{"id": "a", "demand": 2}],
            "generators": [{"id": "g", "node": "a", "capacity": "Infinity", "cost": 3}],
        }
        stored, info = self.client.scenario(self.client.create_scenario(scenario).id)
        stored.nodes[0].demand = 5
        self.client.update_scenario(stored, info)

        self.assertEqual(15, self.client.result(self.client.start(scenario_id=info.id).id).total_cost)
        self.assertIn(info.id, [each.id for each in self.client.scenarios()])
        self.client.delete_scenario(info.id)
        with self.assertRaises(cemnf.ServerError) as caught:
            self.client.scenario(info.id)
        self.assertEqual("NOT_FOUND", caught.exception.code)

    def test_every_mistake_is_listed(self):
        with self.assertRaises(cemnf.InputError) as caught:
            self.client.solve({"nodes": [{"id": "a"}, {"id": "a"}], "generators": [{"id": "g", "node": "b"}]})
        self.assertEqual(2, len(caught.exception.mistakes))
