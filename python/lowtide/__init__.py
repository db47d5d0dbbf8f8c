"""Drives the Lowtide simulator from Python. See docs/controllers.md."""

from ._child import ActionError, LowtideError
from ._env import Env, Observation, default_reward

__all__ = ["ActionError", "Env", "LowtideError", "Observation", "default_reward"]
