"""Drives the real product. LOWTIDE names its launcher."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np

from lowtide import ActionError, Env, LowtideError

CONFIG = """
assumptions: paper
network: {layout: {picos_per_cell: 1, points: 12}}
power: {model: earth}
tiers: {macro: {min_awake: 30m, wake_delay: 20s}, pico: {tx_power_dbm: 24, switch_energy_j: 100}}
operation: {always_awake: m1}
simulation: {duration: 6h, period: 15m, step: 5m}
traffic: {fluctuation: 0.3, peak_total_mbps: 40}
events: [{type: outage, cells: m2, at: 62m, duration: 1h}]
strategies: [threshold, always-on]
"""


class EnvTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.config = cls.folder / "day one.yaml"
        cls.config.write_text(CONFIG)
        cls.env = Env(cls.config, name="mine")
        cls.addClassCleanup(cls.env.close)

    def test_only_a_promise_adds_the_floors(self):
        self.assertNotIn("floor_mbps", self.env.reset(seed=12)[0])
        self.assertNotIn("floor_mbps", self.env.observation_space.keys())
        with Env(self.config, {"service.min_user_mbps": 0.01}) as env:
            observation, _ = env.reset(seed=1)
            self.assertTrue(env.observation_space.contains(observation))
            self.assertEqual(observation["floor_mbps"].tolist(), [0.01] * 12)
            self.assertEqual(env.step([1] * 6)[4]["promise_kept_ratio"], 1)

    def test_a_two_mutes_the_cells_that_can(self):
        flat = {"tiers.macro": {"muting": {"fixed_power_ratio": 0.7}},
                "traffic.peak_total_mbps": 0, "events": []}
        with Env(self.config, flat, muting=True) as env:
            env.reset()
            awake_w = env.step([1] * 6)[4]["power_w"]
            observation, _, _, _, info = env.step(np.full(6, 2))
            self.assertEqual(observation["muted"].tolist(), [1, 1, 1, 0, 0, 0])
            self.assertAlmostEqual(awake_w - info["power_w"], 3 * 0.3 * 260)
            self.assertRaises(ActionError, env.step, [3] * 6)
        self.env.reset()
        self.assertRaises(ActionError, self.env.step, [2] * 6)

    def test_a_number_picks_a_mode_of_the_config(self):
        flat = {"tiers.macro": {"modes": {"low": {"signal_db": -3, "fixed_power_ratio": 0.9}}},
                "traffic.peak_total_mbps": 0, "events": []}
        with Env(self.config, flat, modes=True) as env:
            self.assertEqual(env.network["modes"], ["asleep", "awake", "muted", "low"])
            env.reset()
            awake_w = env.step([1] * 6)[4]["power_w"]
            observation, _, _, _, info = env.step([3, 3, 2, 3, 1, 1])
            self.assertEqual(observation["mode"].tolist(), [3, 3, 1, 1, 1, 1])
            self.assertTrue(env.observation_space.contains(observation))
            self.assertAlmostEqual(awake_w - info["power_w"], 2 * 0.1 * 260)
            self.assertRaises(ActionError, env.step, [4] * 6)

    def play(self, actions, **options):
        self.env.reset(seed=12, options=options)
        infos = []
        for action in actions:
            observation, _, terminated, truncated, info = self.env.step(action)
            self.assertTrue(self.env.observation_space.contains(observation))
            infos.append(info)
            if terminated or truncated:
                return infos
        self.fail("the actions ran out")

    def test_it_repeats_always_on_and_threshold_exactly(self):
        out = self.folder / "out"
        infos = self.play([np.ones(6)] * 99, out=out)
        results = infos[-1]["results"]
        np.testing.assert_equal(results["mine"], results["always-on"])
        self.assertAlmostEqual(sum(info["energy_j"] for info in infos) / 3.6e6, results["mine"]["energy_kwh"])
        for name in ("summary.json", "timeseries.csv", "metrics.om", "report.html"):
            self.assertIn("mine", (out / name).read_text())
        plans = [json.loads(line) for line in (out / "plans.jsonl").read_text().splitlines()]
        plans = [plan for plan in plans if plan["strategy"] == "threshold"]
        sets = [[cell["id"] in plan["awake"] for cell in self.env.network["cells"]] for plan in plans]
        for actions in (sets, plans):
            again = self.play(actions, compare=True)[-1]["results"]
            self.assertGreater(again["mine"]["switches"], 0)
            np.testing.assert_equal(again["mine"], results["threshold"])

    def test_a_bad_action_changes_nothing_and_a_rule_corrects(self):
        with_plan = {"awake": ["m1"], "patterns": [{"cells": ["m1"], "share": 0.5, "links": []}]}
        self.env.reset(seed=12)
        for bad in ([1, 0], [2] * 6, [np.nan] * 6, "on", with_plan, {"awake": ["zz"]}):
            with self.assertRaises(ActionError):
                self.env.step(bad)
        observation, reward, _, _, info = self.env.step([0] * 6)
        self.assertEqual(info["corrections"], [{"cell": "m1", "awake": True, "rule": "always_awake"}])
        self.assertEqual(observation["time_s"][0], 900)
        self.assertLess(reward, 0)

    def test_unseeded_episodes_follow_from_the_last_seed(self):
        seeds = [self.env.reset(seed=seed)[1]["seed"] for seed in (5, None, 5, None)]
        self.assertEqual(seeds[1], seeds[3])
        self.assertNotEqual(seeds[0], seeds[1])

    def test_later_traffic_changes_no_earlier_observation(self):
        seen = []
        for late in (1, 50):
            rows = "".join(f"2026-01-05T0{hour}:00Z,{late if hour >= 3 else hour + 1}\n" for hour in range(6))
            (self.folder / "t.csv").write_text("time,mbps\n" + rows)
            overrides = {"traffic": {"file": "t.csv"}, "events": None, "simulation.duration": "5h",
                         "simulation.start": "2026-01-05T01:00Z"}
            with Env(self.config, overrides, reward=lambda info: 7) as env:
                seen.append([env.reset(seed=1)[0]] + [env.step([1] * 6)[0] for _ in range(9)])
                self.assertEqual(env.step([1] * 6)[1], 7)
        np.testing.assert_equal(seen[0][:9], seen[1][:9])
        self.assertNotEqual(seen[0][9]["past_mbps"].sum(), seen[1][9]["past_mbps"].sum())

    def test_a_bad_config_is_named(self):
        with self.assertRaisesRegex(LowtideError, "radio.fadin"):
            Env(self.config, {"radio.fadin": "none"})
        with self.assertRaisesRegex(LowtideError, "takes a config's path"):
            Env({"seed": 1})

    def test_the_child_ends_with_a_killed_parent(self):
        script = ("import lowtide, os, signal, sys;"
                  "env = lowtide.Env(sys.argv[1]); env.reset(seed=3);"
                  "print(env._child._process.pid, flush=True); os.kill(os.getpid(), signal.SIGKILL)")
        ended = subprocess.run(
            [sys.executable, "-c", script, self.config], cwd=self.folder, capture_output=True)
        self.assertEqual(ended.returncode, -signal.SIGKILL, ended.stderr)
        for _ in range(600):
            asked = ["ps", "-o", "stat=", "-p", ended.stdout.strip()]
            state = subprocess.run(asked, capture_output=True).stdout
            if not state.strip() or state.strip().startswith(b"Z"):
                return
            time.sleep(0.1)
        os.kill(int(ended.stdout), signal.SIGKILL)
        self.fail("the child outlived its parent")
