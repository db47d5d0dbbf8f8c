"""What training needs of the environment. LOWTIDE names the launcher."""

import copy
import json
import os
import pickle
import signal
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path
from unittest import mock

from lowtide import ActionError, Env, LowtideError, LowtideWarning, promise_reward

CONFIG = """
network: {layout: {picos_per_cell: 1, points: 12}}
simulation: {duration: 1h, period: 30m, step: 30m}
traffic: {fluctuation: 0.3, peak_total_mbps: 40}
service: {min_user_mbps: 5}
optimizer: {epsilon: 0.01}
strategies: [always-on]
"""
COUNTERS = Path(__file__).parents[2] / "configs/counters/week.yaml"
AWAKE = [1] * 6


class TrainingTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.config = cls.folder / "day.yaml"
        cls.config.write_text(CONFIG)
        cls.env = cls.quiet(cls.config, render_mode=None)
        cls.addClassCleanup(cls.env.close)

    @staticmethod
    def quiet(*arguments, **keywords):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", LowtideWarning)
            return Env(*arguments, **keywords)

    def test_copies_run_by_themselves_and_draw_other_episodes(self):
        with self.quiet(self.config) as first:
            first.np_random.random()
            with copy.deepcopy(first) as second, pickle.loads(pickle.dumps(first)) as third:
                self.assertEqual(len({env.reset()[1]["seed"] for env in (first, second, third)}), 3)
                first.reset(seed=4)
                third.reset(seed=4)
                self.assertEqual(first.step(AWAKE)[1], third.step(AWAKE)[1])
                self.assertRaisesRegex(TypeError, "middle of an episode", copy.deepcopy, first)

    def test_a_seed_can_draw_the_traffic_alone(self):
        def episode(seed, **options):
            seen = self.env.reset(seed=seed, options=options)[0]
            return self.env.network, seen["forecast_mbps"].tolist()

        own, kept = episode(1), episode(2, keep_network=True)
        self.assertEqual(own[0], kept[0])
        self.assertNotEqual(own[1], kept[1])
        self.assertEqual(own, episode(1, keep_network=True))
        self.assertNotEqual(own[0], episode(2)[0])
        self.assertEqual(self.env.reset(options={"start": "2026-02-03T18:30Z"})[0]["hour"][0], 18.5)
        self.assertEqual(self.env.reset()[0]["hour"][0], 0)

    def test_counters_give_other_days(self):
        with self.quiet(COUNTERS, {"simulation.duration": "24h", "power.meter": None}) as env:
            days = {env.reset(seed=seed, options={"start": "random"})[1]["time"] for seed in range(4)}
            self.assertGreater(len(days), 1)
            with self.assertWarnsRegex(LowtideWarning, "same episode for every seed"):
                env.reset(seed=99)

    def test_the_promise_is_in_the_info_and_in_a_reward(self):
        self.env.reset(seed=1)
        info = self.env.step(AWAKE)[4]
        self.assertEqual(info["promise"], {"min_user_mbps": 5, "keep_ratio": 0.8})
        # 2 kWh, and a quarter of 40 Gbit below its floor.
        info.update(energy_j=7.2e6, unmet_mbps=0, offered_mbps=40, seconds=1000, promise_kept_ratio=0.75)
        self.assertAlmostEqual(promise_reward(info), -3)
        self.assertAlmostEqual(promise_reward({**info, "promise_kept_ratio": None}), -2)
        self.assertRaisesRegex(LowtideError, "needs a promise", promise_reward, {**info, "promise": None})

    def test_a_death_is_told_and_a_reset_starts_again(self):
        self.env.reset(seed=1)
        before = self.env.step(AWAKE)[1]
        os.kill(self.env._child._process.pid, signal.SIGKILL)
        with self.assertRaisesRegex(LowtideError, r"status -9 \(SIGKILL\). It said nothing"):
            self.env.step(AWAKE)
        self.env.reset(seed=1)
        self.assertEqual(self.env.step(AWAKE)[1], before)

    def test_what_java_prints_is_no_answer(self):
        with mock.patch.dict(os.environ, LOWTIDE_OPTS="-verbose:gc -Xmn2m"), self.quiet(self.config) as env:
            env.reset(seed=1)
            self.assertEqual(env.step(AWAKE)[4]["seconds"], 1800)

    def test_an_episode_cut_short_says_that_it_wrote_nothing(self):
        options = {"out": self.folder / "out"}
        self.env.reset(seed=1, options=options)
        with self.assertWarnsRegex(LowtideWarning, "no results were written"):
            self.env.reset(seed=1, options=options)
        self.env.step(AWAKE)
        self.assertTrue(self.env.step(AWAKE)[3])
        with self.assertRaisesRegex(ActionError, "Choose another 'out', or set 'overwrite' to true"):
            self.env.reset(options=options)
        self.env.reset(seed=2, options={**options, "overwrite": True})
        self.env.step(AWAKE)
        self.env.step(AWAKE)
        self.assertEqual(json.loads((self.folder / "out/summary.json").read_text())["seed"], 2)

    def test_every_line_gets_one_answer(self):
        lines = ["", '{"op": "reset"} junk', '{"op": "reset"}{"op": "reset"}', '{"op": "reset"} ']
        ended = subprocess.run([os.environ["LOWTIDE"], "control", self.config], input="\n".join(lines),
                               text=True, capture_output=True,
                               env={**os.environ, "LOWTIDE_OPTS": "-verbose:gc"})
        answers = [json.loads(line) for line in ended.stdout.splitlines()[1:]]
        self.assertEqual(["error" in answer for answer in answers], [True, True, True, False])
