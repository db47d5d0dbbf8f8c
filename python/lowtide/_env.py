"""The environment."""

from __future__ import annotations

import json
import math
import os
import warnings
from typing import Any, Callable, Dict, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _gym
from ._child import ActionError, Child, plain

Observation = Dict[str, NDArray[Any]]

_FLAGS = ("awake", "waking", "must_be_awake", "must_sleep")
_BY_POINT = ("past_mbps", "forecast_mbps", "demand_mbps")


def default_reward(info: Mapping[str, Any]) -> float:
    """Minus the step's kWh, and minus one more for each Gbit that was not served."""
    return -float(info["energy_j"] / 3.6e6 + info["unmet_mbps"] * info["seconds"] / 1000)


def _figures(figures: Mapping[str, Any]) -> dict[str, Any]:
    return {name: math.nan if value is None else value for name, value in figures.items()}


class Env(_gym.Base):
    """A config's simulated window, as an episode with one step for each decision.

    An action has a 1 for each awake cell, in the order of `network["cells"]`, or is a whole plan in
    the form of plan.json. `overrides` are dotted keys with their values, and `name` stands in the results.
    With `muting`, a 2 mutes a cell that can, and keeps any other awake.
    """

    def __init__(self, config: str | os.PathLike[str], overrides: Mapping[str, Any] | None = None, *,
                 reward: Callable[[Mapping[str, Any]], float] = default_reward,
                 name: str = "controller", muting: bool = False) -> None:
        sets = [f"--set={key}={json.dumps(value, default=plain)}" for key, value in (overrides or {}).items()]
        self._child = Child([*sets, "--", os.fspath(config)])
        for line in self._child.messages().splitlines():
            if line.startswith("warning: "):
                warnings.warn(line[len("warning: "):], stacklevel=2)
        self._reward = reward
        self._name = name
        self._seeded = False
        self.network: dict[str, Any] = self._child.greeting["network"]
        cells, points = len(self.network["cells"]), len(self.network["points"])
        self._by_point = (*_BY_POINT, "floor_mbps") if self._child.greeting.get("promised") else _BY_POINT
        self._flags = (*_FLAGS, "muted") if muting else _FLAGS
        self.action_space = _gym.choices(3, cells) if muting else _gym.flags(cells)
        self.observation_space = _gym.named({
            "time_s": _gym.numbers(math.inf, 1), "hour": _gym.numbers(24, 1), "load": _gym.numbers(1, cells),
            **{key: _gym.flags(cells) for key in self._flags},
            **{key: _gym.numbers(math.inf, points) for key in self._by_point}})

    def reset(self, *, seed: int | None = None,
              options: dict[str, Any] | None = None) -> tuple[Observation, dict[str, Any]]:
        """Starts an episode, with `seed` in place of the config's.

        Without one, the first episode has the config's own, and later ones draw theirs from the last
        that was given. The option `compare` runs the config's strategies on the same traffic, and `out`
        also writes the results of all into a new folder.
        """
        if seed is None and not self._seeded:
            seed = int(self._child.greeting["seed"])
        super().reset(seed=None if seed is None else abs(int(seed)))
        self._seeded = True
        own = int(self.np_random.integers(2**31)) if seed is None else int(seed)
        answer = self._child.ask(op="reset", seed=own, **{"name": self._name, **(options or {})})
        self.network = answer["network"]
        observation, info = self._observed(answer)
        return observation, {**info, "seed": own}

    def step(self, action: ArrayLike | Mapping[str, Any]
             ) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Runs on to the next decision. The window's end is a time limit, so it truncates the episode."""
        answer = self._child.ask(op="step", **self._members(action))
        observation, info = self._observed(answer)
        info.update(_figures(answer["figures"]), corrections=answer["corrections"])
        if answer["over"]:
            info["results"] = {name: _figures(own) for name, own in answer["results"].items()}
            info["table"] = answer["table"]
        return observation, float(self._reward(info)), False, answer["over"], info

    def _members(self, action: ArrayLike | Mapping[str, Any]) -> dict[str, Any]:
        if isinstance(action, Mapping):
            return {"plan": action}
        if "muted" not in self._flags:
            return {"awake": action}
        if not self.action_space.contains(np.asarray(action)):
            raise ActionError("an action needs a 0, a 1 or a 2 for each cell")
        states = np.asarray(action)
        return {"awake": states > 0, "muted": (states == 2) & [cell["can_mute"] for cell in self.network["cells"]]}

    def _observed(self, answer: Mapping[str, Any]) -> tuple[Observation, dict[str, Any]]:
        seen = answer["observation"]
        observation: Observation = {key: np.array(seen[key], np.int8) for key in self._flags}
        for key in ("time_s", "hour", "load", *self._by_point):
            observation[key] = np.array(seen[key], np.float64, ndmin=1)
        return observation, {"time": seen["time"], "trigger": seen["trigger"]}

    def render(self) -> None:
        """Draws nothing. The option `out` of `reset` gives a report."""

    def close(self) -> None:
        self._child.close()

    def __enter__(self) -> Env:
        return self

    def __exit__(self, *failure: Any) -> None:
        self.close()
