"""The environment."""

from __future__ import annotations

import math
import os
import warnings
from typing import Any, Callable, Dict, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _gym, _launcher
from ._child import Child
from ._errors import ActionError, InputError, LowtideError, LowtideWarning

Observation = Dict[str, NDArray[Any]]

_FLAGS = ("awake", "waking", "must_be_awake", "must_sleep")
_BY_POINT = ("past_mbps", "forecast_mbps", "demand_mbps")


def default_reward(info: Mapping[str, Any]) -> float:
    """Minus the step's kWh, and minus one more for each Gbit that was not served."""
    return -float(info["energy_j"] / 3.6e6 + info["unmet_mbps"] * info["seconds"] / 1000)


def promise_reward(info: Mapping[str, Any]) -> float:
    """The default reward, and minus a tenth for each Gbit for which the promise was not kept."""
    if info["promise"] is None:
        raise LowtideError("promise_reward needs a promise. Set service.min_user_mbps or service.keep_ratio")
    gbit = info["offered_mbps"] * info["seconds"] / 1000
    kept = info["promise_kept_ratio"]
    return default_reward(info) - (0.0 if kept is None else 0.1 * float((1 - kept) * gbit))


class Env(_gym.Base):
    """A config's simulated window, as an episode with one step for each decision.

    An action has a 1 for each awake cell, in the order of `network["cells"]`, or is a whole plan in
    the form of plan.json. `overrides` are dotted keys with their values, and `name` stands in the results.
    With `muting`, a 2 mutes a cell that can, and keeps any other awake. With `modes`, any number
    of `network["modes"]` does the same for its mode. `options` hold for every `reset`.
    """

    def __init__(self, config: str | os.PathLike[str], overrides: Mapping[str, Any] | None = None, *,
                 reward: Callable[[Mapping[str, Any]], float] = default_reward,
                 name: str = "controller", muting: bool = False, modes: bool = False,
                 options: Mapping[str, Any] | None = None, render_mode: None = None) -> None:
        if render_mode is not None:
            raise ValueError("render_mode must be None. The option 'out' of reset gives a report")
        if isinstance(config, Mapping):
            raise InputError("Env takes a config's path. Give further keys as its overrides")
        self._command = ([*_launcher.overrides(overrides), "--", os.fspath(config)], os.getcwd())
        self._child: Child | None = None
        self._closed = False
        self._running = False
        self._out: Any = None
        self._reward = reward
        self._options: dict[str, Any] = {"name": name, **(options or {})}
        self._greeting = self._started().greeting
        self._pass_on_warnings()
        self.network: dict[str, Any] = self._greeting["network"]
        self._by_point = (*_BY_POINT, "floor_mbps") if self._greeting["promised"] else _BY_POINT
        self._flags = (*_FLAGS, "muted") if muting or modes else _FLAGS
        self._choices = len(self.network["modes"]) if modes else 3
        self._numbered = ("mode",) if modes else ()
        self._make_spaces()

    def _make_spaces(self) -> None:
        cells, points = len(self.network["cells"]), len(self.network["points"])
        numbered = "muted" in self._flags
        self.action_space = _gym.choices(self._choices, cells) if numbered else _gym.flags(cells)
        self.observation_space = _gym.named({
            "time_s": _gym.numbers(math.inf, 1), "hour": _gym.numbers(24, 1), "load": _gym.numbers(1, cells),
            **{key: _gym.flags(cells) for key in self._flags},
            **{key: _gym.numbers(self._choices - 1, cells) for key in self._numbered},
            **{key: _gym.numbers(math.inf, points) for key in self._by_point}})

    def __getstate__(self) -> dict[str, Any]:
        if self._running:
            raise TypeError("an environment cannot be copied in the middle of an episode")
        return {**vars(self), "_child": None, "_np_random": None, "_np_random_seed": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A copy starts a process of its own at its first reset, and shares no random numbers."""
        vars(self).update(state)
        self._make_spaces()

    def _started(self) -> Child:
        if self._closed:
            raise LowtideError("the environment is closed")
        if self._child is None or not self._child.alive:
            again = hasattr(self, "_greeting")
            self._child = Child(*self._command)
            if again:
                self._child.news()  # Those warnings have been given.
        return self._child

    def _pass_on_warnings(self) -> None:
        for line in self._child.news() if self._child else []:
            if line.startswith(_launcher.WARNING):
                warnings.warn(line.removeprefix(_launcher.WARNING), LowtideWarning, stacklevel=3)

    def _end_episode(self) -> None:
        out, self._out = self._out, None
        running, self._running = self._running, False
        if running and out is not None:
            warnings.warn(f"the episode ended before its window did, so no results were written to {out}. "
                          "Shorten simulation.duration instead", LowtideWarning, stacklevel=3)

    def reset(self, *, seed: int | None = None,
              options: dict[str, Any] | None = None) -> tuple[Observation, dict[str, Any]]:
        """Starts an episode, with `seed` in place of the config's.

        Without one, it draws its seed from the last that was given, or else at random. With the option
        `keep_network`, the seed draws only the traffic. `start` is another time to start at, or "random" for
        a day that the seed draws. `compare` runs the config's strategies on the same traffic, and `out` also
        writes the results of all into a folder, which `overwrite` lets it replace.
        """
        super().reset(seed=None if seed is None else abs(int(seed)))
        own = int(self.np_random.integers(2**31)) if seed is None else int(seed)
        request = {**self._options, **(options or {})}
        request["traffic_seed" if request.pop("keep_network", False) else "seed"] = own
        if request.get("start") == "random":
            request["start"] = np.random.default_rng(abs(own)).choice(self._greeting["starts"])
        if self._greeting["same_for_every_seed"] and "start" not in request and own != self._greeting["seed"]:
            warnings.warn("these counters give the same episode for every seed. "
                          "The option start='random' draws one of their days", LowtideWarning, stacklevel=2)
        if request.get("out") is not None:
            request["out"] = os.path.abspath(request["out"])
        answer = self._started().ask(op="reset", **request)
        self._end_episode()
        self._running, self._out = True, request.get("out")
        self._pass_on_warnings()
        self.network = answer["network"]
        observation, info = self._observed(answer)
        return observation, {**info, "seed": own}

    def step(self, action: ArrayLike | Mapping[str, Any]
             ) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Runs on to the next decision. The window's end is a time limit, so it truncates the episode."""
        if self._closed:
            raise LowtideError("the environment is closed")
        if self._child is None:
            raise ActionError("no episode has begun. Call reset() first")
        answer = self._child.ask(op="step", **self._members(action))
        self._running = not answer["over"]
        observation, info = self._observed(answer)
        info.update(answer["figures"], corrections=answer["corrections"])
        if answer["over"]:
            info["results"] = answer["results"]
            info["table"] = answer["table"]
            self._pass_on_warnings()
        return observation, float(self._reward(info)), False, answer["over"], info

    def _members(self, action: ArrayLike | Mapping[str, Any]) -> dict[str, Any]:
        if isinstance(action, Mapping):
            return {"plan": action}
        if "muted" not in self._flags:
            return {"awake": action}
        if not self.action_space.contains(np.asarray(action)):
            wanted = "a 0, a 1 or a 2" if self._choices == 3 else f"a number from 0 to {self._choices - 1}"
            raise ActionError(f"an action needs {wanted} for each cell")
        pairs = zip(np.asarray(action).tolist(), self.network["cells"])
        return {"modes": [mode if mode in cell["modes"] else 1 for mode, cell in pairs]}

    def _observed(self, answer: Mapping[str, Any]) -> tuple[Observation, dict[str, Any]]:
        seen = answer["observation"]
        observation: Observation = {key: np.array(seen[key], np.int8) for key in self._flags}
        for key in ("time_s", "hour", "load", *self._numbered, *self._by_point):
            observation[key] = np.array(seen[key], np.float64, ndmin=1)
        promise = self._greeting["promise"]
        return observation, {"time": seen["time"], "trigger": seen["trigger"], "promise": promise}

    def render(self) -> None:
        """Draws nothing. The option `out` of `reset` gives a report."""

    def close(self) -> None:
        self._closed = True
        if self._child:
            self._child.close()
        self._end_episode()

    def __enter__(self) -> Env:
        return self

    def __exit__(self, *failure: Any) -> None:
        self.close()
