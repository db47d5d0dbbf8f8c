"""Plots what each strategy saves against the speed that it leaves, under several promises."""

from pathlib import Path

from matplotlib import pyplot

import lowtide

runs = lowtide.sweep(Path(__file__).with_name("site.yaml"), {
    "strategies": ["sleep-only", "recommended-shutdown", "always-on"],
    "sweep": {"seeds": 3, "vary": {"service.min_user_mbps": [5, 20, 50, 100]}},
}).runs
means = runs.groupby(["strategy", "service.min_user_mbps"]).mean(numeric_only=True)
for strategy, own in means.groupby("strategy"):
    saving = 100 * own.saving_vs_always_on_ratio
    pyplot.plot(own.mean_throughput_mbps.values, saving.values, "o-", label=strategy)
pyplot.xlabel("Mean user speed, Mbit/s")
pyplot.ylabel("Energy saved, %")
pyplot.legend()
pyplot.savefig("frontier.png")
