package org.lowtide.optimizer.internal.floors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.optimizer.testing.Planners;
import org.lowtide.optimizer.testing.Studies;

/** Holds the formula for user speed against downloads that are simulated one by one. */
class DownloadsTest {
  /** With this many, a point's speed among fifty has a standard error of about 2 %. */
  private static final int FILES = 200_000;

  private static Downloads simulated(RadioNetwork network, Plan plan, double... demandMbps) {
    return new Downloads(network, plan, demandMbps).run(FILES, new Random(1));
  }

  @Test
  void oneCellIsAProcessorSharingQueue() {
    // Rates of 40 and 20 Mbit/s make a load of 0.25 + 0.25, which leaves each half of its rate.
    RadioNetwork network = Networks.steady(new double[] {15}, new double[] {3});
    Plan plan = Planners.plan(network, "always-on", 10, 5).plan();
    Downloads real = simulated(network, plan, 10, 5);
    assertThat(real.speedsMbps()[0]).isCloseTo(20, withinPercentage(3));
    assertThat(real.speedsMbps()[1]).isCloseTo(10, withinPercentage(3));
    assertThat(real.loads()[0]).isCloseTo(0.5, withinPercentage(1));
  }

  /** This holds at light load. docs/validation.md has the errors at heavier loads. */
  @Test
  void aPlanWithSeveralPatternsAndSpareSpectrumHasTheSpeedsThatItClaims() {
    RadioNetwork network = Networks.paper(0, 50, 1);
    double[] demand = Vectors.of(50, k -> 0.3);
    Scripted run = Studies.run(new Scripted(network, demand).promise(10, 0.8), "search");
    Plan plan = run.plans.get(0).plan();
    assertThat(plan.patterns()).hasSizeGreaterThan(2);
    assertThat(Arrays.stream(run.steps.get(0).loads()).max().orElseThrow()).isLessThan(0.5);

    Downloads real = simulated(network, plan, demand);
    double[] claimed = Arrays.stream(run.steps.get(0).speedsMbps()).sorted().toArray();
    double[] speeds = Arrays.stream(real.speedsMbps()).sorted().toArray();
    int fifthPercentile = 2;
    assertThat(Vectors.sum(claimed)).isCloseTo(Vectors.sum(speeds), withinPercentage(10));
    assertThat(claimed[fifthPercentile]).isCloseTo(speeds[fifthPercentile], withinPercentage(10));
    double realW =
        new EnergyModel(network).power(plan.awake(), new BitSet(), real.loads()).totalW();
    assertThat(realW).isCloseTo(run.powersW()[0], withinPercentage(1));
  }
}
