"""The environment under the real Gymnasium, which the other tests do without. LOWTIDE names the launcher."""

import unittest
from pathlib import Path

import gymnasium
from gymnasium.utils.env_checker import check_env

SITE = Path(__file__).parents[1] / "examples/site.yaml"


class GymnasiumTest(unittest.TestCase):
    def test_the_checker_passes_where_figures_do_not_apply(self):
        with gymnasium.make("lowtide:Lowtide-v0", config=SITE, overrides={"service": None}) as env:
            check_env(env.unwrapped)
            self.assertEqual(env.action_space, gymnasium.spaces.MultiBinary(9))
            env.reset(seed=1)
            info = env.step(env.action_space.sample())[4]
            self.assertIsNone(info["promise_kept_ratio"])
            self.assertIsNone(info["muted_cells"])

    def test_it_passes_with_muting_and_a_promise(self):
        keys = {"service.min_user_mbps": 5}
        with gymnasium.make("lowtide:Lowtide-v0", config=SITE, overrides=keys, muting=True) as env:
            check_env(env.unwrapped)
            self.assertEqual(env.action_space, gymnasium.spaces.MultiDiscrete([3] * 9))


if __name__ == "__main__":
    unittest.main()
