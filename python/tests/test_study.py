"""The commands as functions. LOWTIDE names the launcher."""

import contextlib
import datetime
import io
import json
import os
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path
from unittest import mock

import lowtide

ROOT = Path(__file__).parents[2]
CONFIG = {
    "assumptions": "paper",
    "network": {"cells": "cells.csv", "points": "points.csv"},
    "simulation": {"start": datetime.datetime(2026, 3, 29, 1), "time_zone": "Europe/Paris",
                   "duration": datetime.timedelta(hours=2), "period": "1h", "step": "1h"},
    "traffic": {"peak_total_mbps": 1e-05},
    "strategies": ["sleep-only", "always-on"],
}


class StudyTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        warnings.simplefilter("ignore", lowtide.LowtideWarning)
        Path("cells.csv").write_text(
            "cell,tier,x_m,y_m,max_power_w,fixed_share\n007,macro,0,0,400,1\n=é,macro,50,0,100,1\n", "utf-8")
        Path("points.csv").write_text("point,x_m,y_m\nNA,90,0\n")

    def test_the_old_results_open_after_a_kill_among_the_moves(self):
        lowtide.run(CONFIG, out="old", progress=False)
        Path("out").mkdir()
        Path("old").rename("out/.lowtide-previous")
        Path("out/per_cell.csv").write_text("cell\nnew\n")
        self.assertEqual(lowtide.open("out").per_cell.cell.tolist(), ["007", "=é"] * 2)

    def test_a_mapping_runs_and_its_tables_have_real_times_and_plain_ids(self):
        shown = io.StringIO()
        with contextlib.redirect_stderr(shown):
            results = lowtide.run(CONFIG)
        self.assertIn("Simulating 100 %", shown.getvalue())
        self.assertAlmostEqual(results.summary["sleep-only"]["energy_kwh"], 0.2)
        self.assertEqual(results.per_cell.cell.tolist(), ["007", "=é"] * 2)
        self.assertEqual(results["per_point"].point.tolist(), ["NA"] * 2)
        times = results.timeseries.time.drop_duplicates().tolist()
        self.assertEqual([time.isoformat() for time in times],
                         ["2026-03-29T00:00:00+00:00", "2026-03-29T01:00:00+00:00"])
        later = lowtide.run(CONFIG, {"simulation.start": results.timeseries.time.values[-1]}, progress=False)
        self.assertEqual(later.timeseries.time[0], times[1])
        self.assertEqual(results.plans.feasible.dtype, bool)
        with mock.patch.dict(sys.modules, pandas=None):
            self.assertEqual(results.timeseries[0]["power_w"], 100)
            self.assertEqual(results.timeseries[3]["time"].hour, 3)

    def test_a_day_has_the_figures_and_the_version_of_the_command(self):
        config = ROOT / "python/examples/site.yaml"
        launcher = os.environ["LOWTIDE"]
        subprocess.run([launcher, "run", config, "--set", "seed=12", "--out", "own"],
                       check=True, capture_output=True)
        results = lowtide.run(config, settings={"seed": 12}, progress=False)
        self.assertEqual(results.summary, json.loads(Path("own/summary.json").read_text())["strategies"])
        self.assertTrue(results.timeseries.equals(lowtide.open("own").timeseries))
        self.assertEqual(results.version, lowtide.__version__)
        self.assertEqual(subprocess.check_output([launcher, "--version"], text=True),
                         f"lowtide {results.version}\n")

    def test_solve_sweep_and_calibrate(self):
        plan = lowtide.solve(CONFIG, strategy="sleep-only")
        self.assertEqual((plan.summary["awake"], plan.version), (["=é"], lowtide.__version__))
        grid = {"seeds": range(2), "vary": {"operation.max_load": [0.5, 1]}}
        swept = lowtide.sweep(CONFIG, {"sweep": grid}, progress=False)
        self.assertEqual(swept.runs.energy_kwh.tolist(), [0.2, 1] * 4)
        self.assertEqual(swept.runs["operation.max_load"].tolist(), [0.5] * 4 + [1] * 4)
        fit = lowtide.calibrate(ROOT / "configs/counters/week.yaml")
        self.assertEqual((fit.kind, len(fit.summary["radios"]) > 0), ("calibrate", True))

    def test_faults_and_warnings_are_pythons(self):
        with self.assertRaisesRegex(lowtide.InputError, "^--set.*radio.fadin"):
            lowtide.run(CONFIG, {"radio.fadin": "none"})
        with self.assertWarnsRegex(lowtide.LowtideWarning, "lies outside"):
            late = {"type": "outage", "cells": "007", "at": "9h", "duration": "1h"}
            lowtide.solve(CONFIG, {"events": [late]}, out="out")
        with self.assertRaisesRegex(lowtide.InputError, "Choose another out, or pass overwrite=True"):
            lowtide.solve(CONFIG, out="out")
        self.assertRaisesRegex(lowtide.InputError, "no finished results", lowtide.open, ".")
        Path("out/plan.json").write_text('{"format_version": 2}')
        self.assertRaisesRegex(lowtide.InputError, "newer Lowtide", lowtide.open, "out")

    def test_an_old_launcher_is_named(self):
        Path("old").write_text(
            '#!/bin/sh\n[ "$1" = control ] && echo \'{"protocol":1,"lowtide_version":"0.1.0"}\'\n'
            'echo lowtide 0.1.0')
        Path("old").chmod(0o755)
        with mock.patch.dict(os.environ, LOWTIDE=os.path.abspath("old")):
            for use in (lowtide.run, lowtide.Env):
                self.assertRaisesRegex(lowtide.LowtideError, "0.1.0, which is too old", use, "day.yaml")

    def test_the_first_releases_results_open(self):
        results = lowtide.open(ROOT / "sim-app/src/test/resources/format-1")
        self.assertEqual(results.version, "0.1.0")
        for name, steps in results.timeseries.groupby("strategy"):
            self.assertAlmostEqual(steps.power_w.sum() * results.document["step_s"] / 3.6e6,
                                   results.summary[name]["energy_kwh"])
