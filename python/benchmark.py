"""Prints decisions a second and the time of a reset, with one step a decision and ever-changing cells."""

import time
from pathlib import Path

import numpy as np

from lowtide import Env

CONFIGS = Path(__file__).resolve().parent.parent / "configs"


def measure(config: str, episodes: int) -> None:
    """The first half of the episodes lets Java compile, and is not counted."""
    random = np.random.default_rng(0)
    with Env(CONFIGS / config, {"simulation.step": "15m"}) as env:
        cells = len(env.network["cells"])
        resets, rates = [], []
        for seed in range(episodes):
            start = time.perf_counter()
            env.reset(seed=seed)
            begun = time.perf_counter()
            steps = 1
            while not env.step(random.random(cells) < 0.8)[3]:
                steps += 1
            resets.append(begun - start)
            rates.append(steps / (time.perf_counter() - begun))
    rate, reset = (np.median(values[episodes // 2:]) for values in (rates, resets))
    print(f"| {cells} | {rate:,.0f} | {1000 * reset:.0f} ms |")


if __name__ == "__main__":
    print("| Cells | Decisions a second | Reset with a new seed |\n|---|---|---|")
    measure("day.yaml", 60)
    measure("city.yaml", 4)
