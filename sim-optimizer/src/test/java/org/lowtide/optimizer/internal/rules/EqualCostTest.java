package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Studies;

/** Where load is free, any one of several like cells costs the same. Users want the fastest. */
class EqualCostTest {
  private static Sketch cells(int count) {
    Sketch sketch = new Sketch();
    IntStream.range(0, count).forEach(b -> sketch.cell("a" + b, b).draws(100, 0, 0));
    return sketch;
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "3, 1", "3, 2", "18, 0", "18, 9", "18, 17"})
  void onARadioMapWhateverItsName(int count, int fastest) {
    RadioNetwork network =
        cells(count).point(Vectors.of(count, b -> b == fastest ? 15 : 3)).network();
    Scripted run = Studies.run(new Scripted(network, Scripted.onePoint(4)), "sleep-only");
    assertThat(run.awake()).containsExactly("a" + fastest);
    assertThat(run.steps.get(0).speedsMbps()[0]).isCloseTo(36, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "sleep-only, 0",
    "sleep-only, 1",
    "sleep-only, 2",
    "hindsight, 0",
    "hindsight, 1",
    "hindsight, 2"
  })
  void fromCountersToo(String name, int fastest) {
    RadioNetwork network = cells(3).measured(Vectors.of(3, b -> b == fastest ? 40 : 20));
    assertThat(Studies.run(new Scripted(network, Scripted.onePoint(4)), name).awake())
        .containsExactly("a" + fastest);
  }
}
