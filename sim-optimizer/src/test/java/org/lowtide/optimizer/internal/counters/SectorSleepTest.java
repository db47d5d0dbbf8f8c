package org.lowtide.optimizer.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Studies;

class SectorSleepTest {
  /** Sectors a and b share a radio on each carrier, and c has none. */
  static RadioNetwork site(Random random, Switching rules) {
    Sketch sketch = new Sketch();
    IntStream.range(0, 2)
        .forEach(
            r ->
                sketch.radio(
                    50 + 150 * random.nextDouble(),
                    40 * random.nextDouble(),
                    new Switching(rules.energyJ() * random.nextDouble(), 0, 0, 0, false)));
    for (String id : List.of("a0", "a1", "b0", "b1", "c0", "c1")) {
      int carrier = id.charAt(1) - '0';
      sketch
          .cell(id, carrier)
          .draws(20 + 60 * random.nextDouble(), 200 * random.nextDouble(), 20 * random.nextDouble())
          .switches(rules)
          .on(id.startsWith("c") ? -1 : carrier, 0);
    }
    return sketch.measured(Vectors.of(6, b -> 10 + 20 * random.nextDouble()));
  }

  /**
   * Returns the power of a set, or infinity if a sector passes the limit while it has a cell
   * asleep.
   */
  static double powerW(RadioNetwork network, int mask, double[] demandMbps, double maxLoad) {
    BitSet awake = BitSet.valueOf(new long[] {mask});
    UncoordinatedResponse response = UncoordinatedResponse.to(network, awake, demandMbps);
    boolean fits =
        IntStream.range(0, 3)
            .allMatch(
                k ->
                    (mask >> 2 * k & 3) == 3
                        || ((mask >> 2 * k & 3) != 0 && response.need(k) <= maxLoad));
    return fits
        ? new EnergyModel(network).power(awake, new BitSet(), response.loads()).totalW()
        : Double.POSITIVE_INFINITY;
  }

  @Test
  void itFindsTheBestOfAllSets() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      RadioNetwork network = site(random, Switching.FREE);
      double[] demand = Vectors.of(3, k -> 30 * random.nextDouble() * random.nextDouble());
      double least =
          IntStream.range(0, 64)
              .mapToDouble(mask -> powerW(network, mask, demand, 0.7))
              .min()
              .orElseThrow();
      Scripted run = Studies.run(new Scripted(network, demand).maxLoad(0.7), "sleep-only");
      assertThat(run.powersW()[0]).isCloseTo(least, within(1e-6));
      assertThat(run.plans.get(0).plan().stopReason()).isEqualTo("optimal");
    }
  }

  @Test
  void aDearerCellWinsWhereItLetsARadioGoDormant() {
    RadioNetwork network =
        new Sketch()
            .radio(100, 0, Switching.FREE)
            .cell("a1", 0)
            .draws(60, 0, 0)
            .cell("a2", 1)
            .draws(10, 0, 0)
            .on(0, 0)
            .measured(10, 10);
    assertThat(Studies.run(new Scripted(network, Scripted.onePoint(5)), "sleep-only").powersW())
        .containsExactly(60);
  }

  @Test
  void pinnedAndFailedCellsAreHeeded() {
    RadioNetwork network =
        new Sketch()
            .cell("a1", 0)
            .draws(200, 0, 0)
            .pinned()
            .cell("a2", 1)
            .draws(10, 0, 0)
            .cell("a3", 2)
            .draws(50, 0, 0)
            .measured(10, 10, 10);
    assertThat(
            Studies.run(
                    new Scripted(network, Scripted.onePoint(5, 15, 15)).outage(1, 120_000, 180_000),
                    "sleep-only")
                .awake())
        .containsExactly("a1", "a1 a2", "a1 a3");
  }

  private static RadioNetwork sector(int cells, int radios) {
    Sketch sketch = new Sketch();
    IntStream.range(0, radios).forEach(r -> sketch.radio(1, 0, Switching.FREE));
    IntStream.range(0, cells).forEach(b -> sketch.cell("a" + b, b).on(b < radios ? b : -1, 0));
    return sketch.measured(Vectors.of(cells, b -> 1));
  }

  @Test
  void tooManyTiedCellsAreRefused() {
    assertThat(SectorSleep.refusal(sector(15, 12))).isEmpty();
    assertThat(SectorSleep.refusal(sector(16, 0)).orElseThrow())
        .contains("'t0' is tied to 16 cells");
    assertThat(SectorSleep.refusal(sector(13, 13))).isPresent();
    assertThat(Hindsight.refusal(sector(12, 0))).isEmpty();
    assertThat(Hindsight.refusal(sector(13, 0)).orElseThrow()).contains("is tied to 13");
  }
}
