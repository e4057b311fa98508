"""Runs against the installed package, without PyPSA. CEMNF_SERVER is a server, and EXAMPLES the examples' folder."""

import os
import tempfile
import unittest
from pathlib import Path

import cemnf

EXAMPLES = Path(os.environ["EXAMPLES"])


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
