"""Learns a sleep policy by the cross-entropy method (Rubinstein, 1999), and scores it on unseen seeds."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lowtide import Env, Observation

Weights = NDArray[np.float64]
FEATURES = 5


def act(weights: Weights, seen: Observation, same_sector: Weights, top: Weights) -> NDArray[np.bool_]:
    """A cell is awake if a weighted sum of what it and its sector see is above zero."""
    sector_load = same_sector @ seen["load"]
    trend = seen["forecast_mbps"].sum() / max(seen["past_mbps"].sum(), 1e-9)
    features = np.array([np.ones_like(top), top, sector_load * min(trend, 2), seen["awake"], seen["load"]])
    # Before the first step nothing has been measured, so every cell starts awake.
    awake: NDArray[np.bool_] = (weights @ features > 0) | (seen["time_s"][0] == 0)
    return awake


def episode(env: Env, weights: Weights, seed: int, **options: Any) -> tuple[float, dict[str, Any]]:
    seen, info = env.reset(seed=seed, options=options)
    sectors = np.array([cell["sector"] for cell in env.network["cells"]])
    same_sector = (sectors[:, None] == sectors).astype(float)
    top = np.array([cell["carrier"] == "L2600" for cell in env.network["cells"]], float)
    total, over = 0.0, False
    while not over:
        seen, reward, _, over, info = env.step(act(weights, seen, same_sector, top))
        total += reward
    return total, info


def train(env: Env, rounds: int, population: int = 30, elite: int = 6) -> Weights:
    """Each round tries a population on two new seeds, and moves towards its best few."""
    random = np.random.default_rng(0)
    mean, spread = np.zeros(FEATURES), np.ones(FEATURES)
    for number in range(rounds):
        tried = mean + spread * random.standard_normal((population, FEATURES))
        seeds = (2 * number, 2 * number + 1)
        scores = np.sum([[episode(env, weights, seed)[0] for weights in tried] for seed in seeds], axis=0)
        best = tried[np.argsort(scores)[-elite:]]
        mean, spread = best.mean(axis=0), best.std(axis=0) + 0.5 / (number + 1)
    return mean


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=12)
    parser.add_argument("--days", type=int, default=20, help="the unseen seeds to score on")
    parser.add_argument("--out", help="a new folder for the first unseen day's results and report")
    given = parser.parse_args()
    with Env(Path(__file__).with_name("site.yaml"), name="learnt") as env:
        weights = train(env, given.rounds)
        days = [
            episode(env, weights, 10_000 + day, compare=True, out=None if day else given.out)[1]["results"]
            for day in range(given.days)]
    print(f"Means of {given.days} unseen days\n{'strategy':12}{'kWh':>8}{'unmet':>10}{'user Mbit/s':>13}")
    for name in days[0]:
        energy, unmet, speed = (np.mean([day[name][figure] for day in days])
                                for figure in ("energy_kwh", "unmet_ratio", "mean_throughput_mbps"))
        print(f"{name:12}{energy:8.2f}{unmet:10.3%}{speed:13.1f}")


if __name__ == "__main__":
    main()
