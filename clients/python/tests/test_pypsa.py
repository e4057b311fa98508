"""Runs the installed package with PyPSA. CEMNF_SERVER is a server, CEMNF_COMMAND the command, and EXAMPLES the examples' folder."""

import os
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

import pandas as pd
import pypsa
from pandas.testing import assert_frame_equal

import cemnf

EXAMPLES = Path(os.environ["EXAMPLES"])
SERVER = os.environ["CEMNF_SERVER"]


def run(*arguments):
    subprocess.run([os.environ["CEMNF_COMMAND"], *arguments], check=True, capture_output=True)


def network_of(example):
    with tempfile.TemporaryDirectory() as folder:
        run("convert", EXAMPLES / example, f"{folder}/n.nc")
        return pypsa.Network(f"{folder}/n.nc")


def ring():
    """Its plan and its prices are unique, so two solvers must agree on each."""
    n = pypsa.Network(name="Süd")
    n.meta = {"study": [1, 2]}
    n.set_snapshots(pd.date_range("2030-01-01", periods=4, freq="h"))
    n.add("Carrier", ["AC", "gas", "wind", "battery"], co2_emissions=[0, 0.2, 0, 0])
    n.add("Bus", ["1", "Köln", "東京"], v_nom=380)
    n.add("Line", ["a", "b", "c"], bus0=["1", "Köln", "東京"], bus1=["Köln", "東京", "1"], x=[10, 11, 13], r=1, s_nom=[90, 90, 41])
    n.add("Load", "town", bus="東京", p_set=pd.Series([53, 61, 79, 47], n.snapshots))
    n.add("Generator", "gas", bus="東京", carrier="gas", p_nom=100, marginal_cost=50, efficiency=0.5, owner="the town")
    n.add("Generator", "closed", bus="1", carrier="gas", p_nom=5, active=False, owner="nobody")
    wind = pd.Series([1, 0.2, 0.1, 0.9], n.snapshots)
    n.add("Generator", "wind", bus="1", carrier="wind", p_nom_extendable=True, capital_cost=35, p_max_pu=wind, owner="a farm")
    battery = {"max_hours": 2, "efficiency_store": 0.9, "standing_loss": 0.01, "cyclic_state_of_charge": True}
    n.add("StorageUnit", "battery", bus="Köln", carrier="battery", p_nom_extendable=True, capital_cost=10, **battery)
    return n


class AgreementTests(unittest.TestCase):
    """The expected values are PyPSA's own, from HiGHS."""

    @classmethod
    def setUpClass(cls):
        cls.theirs = ring()
        cls.theirs.optimize()

    def assert_solved_alike(self, ours):
        def alike(take):
            lenient = {"check_like": True, "check_index_type": False, "check_column_type": False, "check_freq": False}
            assert_frame_equal(take(self.theirs), take(ours), atol=1e-4, **lenient)

        self.assertAlmostEqual(self.theirs.objective, ours.objective, places=4)
        self.assertEqual(("Süd", {"study": [1, 2]}), (ours.name, ours.meta))
        alike(lambda n: n.generators[["p_nom_opt", "owner"]])
        alike(lambda n: n.buses_t.marginal_price)
        alike(lambda n: n.buses_t.v_ang)
        alike(lambda n: n.lines_t.p0)
        alike(lambda n: n.storage_units_t.state_of_charge)
        alike(lambda n: n.statistics())

    def test_a_network_solved_in_place_is_as_pypsa_leaves_it(self):
        for server in None, SERVER:
            with self.subTest(server=server):
                ours = ring()
                self.assertEqual(("ok", "optimal"), cemnf.optimize(ours, server=server, progress=False, gap=1e-9))
                self.assert_solved_alike(ours)
                self.assertEqual(["1", "Köln", "東京"], list(ours.sub_networks.obj.iloc[0].components.buses.static.index))

    def test_pypsa_opens_the_solved_files(self):
        with tempfile.TemporaryDirectory() as folder:
            given = ring()
            given.export_to_csv_folder(f"{folder}/given")
            # Some versions leave out a column that is all empty, and some do not. One that is there is an input, and is kept.
            given.lines[["bus0", "bus1", "x", "r", "s_nom"]].to_csv(f"{folder}/given/lines.csv")
            for solved, *options in ["solved.nc"], ["solved", "--pypsa"]:
                with self.subTest(solved):
                    run("solve", f"{folder}/given", "--gap", "1e-9", "--out", f"{folder}/{solved}", *options)
                    self.assert_solved_alike(pypsa.Network(f"{folder}/{solved}"))

    def test_pypsa_finds_the_optimum_of_a_converted_scenario(self):
        for example, cost in ("battery-and-cap.json", 582.5), ("three-towns.json", 5860):
            with self.subTest(example):
                network = network_of(example)
                network.optimize()
                self.assertAlmostEqual(cost, network.objective, places=4)


class FailureTests(unittest.TestCase):
    def test_a_network_with_no_plan_is_left_as_it_was(self):
        for server in None, SERVER:
            with self.subTest(server=server):
                network = network_of("battery-and-cap.json")
                network.global_constraints["constant"] -= 3
                before = network.copy()
                with self.assertRaisesRegex(cemnf.NoPlanError, "infeasible.*CO2") as caught:
                    cemnf.optimize(network, server=server, progress=False)
                self.assertEqual(["CO2"], list(caught.exception.diagnosis.findings[0].limits))
                self.assertTrue(before.equals(network))

                network.loads["bus"] = "nowhere"
                with self.assertRaisesRegex(cemnf.InputError, "^network.nc, loads, row 1, column bus"):
                    cemnf.optimize(network, server=server, progress=False)

    def test_so_is_one_whose_import_fails(self):
        class Unreadable(pypsa.Network):
            def import_from_netcdf(self, path):
                raise OSError(path)

        network = ring()
        network.__class__ = Unreadable
        with self.assertRaisesRegex(OSError, "solved.nc"):
            cemnf.optimize(network, progress=False)
        network.__class__ = pypsa.Network
        self.assertTrue(ring().equals(network))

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
        self.assertTrue(network.generators_t.p.empty)
        with cemnf.Client() as client, self.assertRaisesRegex(cemnf.NoPlanError, "cancelled"):
            client.result(next(client.runs()).id)

    def test_an_unknown_option_is_refused(self):
        with self.assertRaisesRegex(TypeError, "extra_functionality"):
            cemnf.optimize(pypsa.Network(), extra_functionality=print)
