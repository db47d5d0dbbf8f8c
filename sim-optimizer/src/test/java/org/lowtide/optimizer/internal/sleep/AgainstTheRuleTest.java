package org.lowtide.optimizer.internal.sleep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.testing.Rules;
import org.lowtide.optimizer.testing.Studies;

/**
 * With the traffic known and switching free, no thresholds beat sleep-only while they keep the
 * promise.
 */
class AgainstTheRuleTest {
  private static final int STEPS = 8;

  /** Sectors along a road, each with a pinned cell and a radio of two more. Most cells can mute. */
  private static RadioNetwork road(Random random, int sectors, int points) {
    Sketch sketch = new Sketch().loadCoupled().idleRadiation(0.1 * random.nextInt(2));
    double fixedRatio = 0.5 + 0.4 * random.nextDouble();
    for (int b = 0; b < 3 * sectors; b++) {
      sketch
          .cell((char) ('a' + b / 3) + "" + b % 3, b % 3)
          .draws(40 + random.nextInt(100), 100 + random.nextInt(100), random.nextInt(30));
      if (b % 3 == 0) {
        sketch.pinned().radio(60 + random.nextInt(100), random.nextInt(50), Switching.FREE);
      } else {
        sketch.on(b / 3, 0);
      }
      if (random.nextInt(5) > 0) {
        sketch.mutes(Mode.muted(fixedRatio, 0.5, 0.5, 0.5, 0.5, 0, 0));
      }
    }
    for (int k = 0; k < points; k++) {
      double place = random.nextDouble() * (sectors - 1);
      sketch.point(
          Vectors.of(
              3 * sectors,
              b ->
                  30
                      * Math.pow(10, 0.3 * random.nextGaussian())
                      / Math.pow(0.3 + Math.abs(place - Math.floorDiv(b, 3)), 3.5)));
    }
    return sketch.network();
  }

  /** On these, annealing alone ends with a cell that can mute as the others stand. */
  @ParameterizedTest
  @ValueSource(longs = {-120_937, -177_848, -2286, 285, 15_921})
  void noCellThatCanBeSparedIsLeft(long seed) {
    sleepOnlyNeverDrawsMoreThanARuleThatKeepsThePromise(seed);
  }

  @Property(tries = 30, seed = "3", shrinking = ShrinkingMode.OFF)
  void sleepOnlyNeverDrawsMoreThanARuleThatKeepsThePromise(@ForAll long seed) {
    Random random = new Random(seed);
    int sectors = 6 + random.nextInt(15);
    RadioNetwork network = road(random, sectors, 4 * sectors);
    double[] peakMbps = Vectors.of(4 * sectors, k -> 8 * random.nextDouble());
    double[][] day =
        IntStream.range(0, STEPS)
            .mapToObj(step -> Vectors.scaled(peakMbps, 0.1 + 0.9 * Math.abs(step - 3) / 4))
            .toArray(double[][]::new);
    double promiseMbps = 2 + random.nextInt(20);
    Supplier<Scripted> script = () -> new Scripted(network, day).promise(promiseMbps, 0.8);
    double[] foundW = Studies.run(script.get(), "sleep-only").powersW();

    int compared = 0;
    for (double level : new double[] {0, 0.05, 0.1, 0.2, 0.35, 0.5}) {
      ShutdownRule rule =
          Rules.of(level, 1.2 * level, 0.1 + 1.6 * level)
              .with(new ShutdownRule.MuteLoads(level, 2.5 * level));
      Scripted ruled = script.get().run(Rules.shutdown(network, rule));
      for (int step = 0; step < STEPS; step++) {
        if (ruled.steps.get(step).brokenMbps() == 0) {
          compared++;
          assertThat(foundW[step])
              .as("step " + step + " at " + level)
              .isLessThanOrEqualTo(ruled.powersW()[step] + 1e-6);
        }
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(STEPS);
  }
}
