"""Drives the Lowtide simulator from Python. See docs/python.md."""

from . import _gym
from ._env import Env, Observation, default_reward, promise_reward
from ._errors import ActionError, InputError, LowtideError, LowtideWarning
from ._results import Results
from ._study import calibrate, run, solve, sweep
from ._study import open as open  # noqa: F401
from ._version import VERSION

__version__ = VERSION

# `open` is left out, so that `from lowtide import *` does not hide the built-in one.
__all__ = ["ActionError", "Env", "InputError", "LowtideError", "LowtideWarning", "Observation", "Results",
           "calibrate", "default_reward", "promise_reward", "run", "solve", "sweep"]

_gym.register("Lowtide-v0", "lowtide:Env")
