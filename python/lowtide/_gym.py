"""Gymnasium's base class and spaces where it is installed, and else the little of them that is needed."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

import numpy as np

try:
    _gymnasium: Any = importlib.import_module("gymnasium")
except ImportError:
    _gymnasium = None


class _Env:
    metadata: dict[str, Any] = {"render_modes": []}
    render_mode: str | None = None
    spec = None
    _np_random: np.random.Generator | None = None

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> Any:
        if seed is not None:
            self._np_random = np.random.default_rng(seed)

    @property
    def np_random(self) -> np.random.Generator:
        self._np_random = self._np_random or np.random.default_rng()
        return self._np_random

    @property
    def unwrapped(self) -> _Env:
        return self


class _Flags:
    def __init__(self, n: int, choices: int = 2) -> None:
        self._choices = choices
        self.n = n
        self.shape = (n,)
        self.seed()

    def seed(self, seed: int | None = None) -> None:
        self._random = np.random.default_rng(seed)

    def sample(self) -> Any:
        return self._random.integers(0, self._choices, self.n, dtype=np.int8)

    def contains(self, value: Any) -> bool:
        return np.shape(value) == self.shape and bool(np.isin(value, range(self._choices)).all())

    __contains__ = contains


class _Numbers:
    def __init__(self, high: float, n: int) -> None:
        self.high = high
        self.shape = (n,)

    def contains(self, value: Any) -> bool:
        return np.shape(value) == self.shape and bool(np.all((value >= 0) & (value <= self.high)))


class _Named(dict[str, Any]):
    def contains(self, value: Any) -> bool:
        return value.keys() == self.keys() and all(self[name].contains(value[name]) for name in self)


if TYPE_CHECKING:
    Base = _Env
else:
    Base = _gymnasium.Env if _gymnasium else _Env


def flags(n: int) -> Any:
    return _gymnasium.spaces.MultiBinary(n) if _gymnasium else _Flags(n)


def choices(count: int, n: int) -> Any:
    return _gymnasium.spaces.MultiDiscrete([count] * n) if _gymnasium else _Flags(n, count)


def numbers(high: float, n: int) -> Any:
    return _gymnasium.spaces.Box(0.0, high, (n,), np.float64) if _gymnasium else _Numbers(high, n)


def named(spaces: dict[str, Any]) -> Any:
    return _gymnasium.spaces.Dict(spaces) if _gymnasium else _Named(spaces)


def register(name: str, entry_point: str) -> None:
    if hasattr(_gymnasium, "register") and name not in _gymnasium.registry:
        _gymnasium.register(name, entry_point=entry_point)
