package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.testing.Sketch;

class BatchesTest {
  /** Three sectors in a row. Each has a point, which hears the next sector ten times as faintly. */
  private static Study row() {
    Sketch sketch = new Sketch();
    List.of("a", "b", "c").forEach(name -> sketch.cell(name + 1, 0).cell(name + 2, 1));
    sketch.point(100, 100, 10, 10, 0, 0).point(10, 10, 100, 100, 5, 5).point(0, 0, 10, 10, 90, 90);
    return study(sketch.network());
  }

  private static Study study(RadioNetwork network) {
    return Days.study(Days.hourly(network, 1, hour -> 0));
  }

  private static List<String> names(List<Batch> batches) {
    return batches.stream()
        .map(
            batch ->
                IntStream.range(0, batch.size())
                    .mapToObj(u -> Arrays.toString(batch.cells(u)))
                    .collect(Collectors.joining()))
        .toList();
  }

  @Test
  void cellsThatMustShareABatchAreTheFarthestApart() {
    assertThat(names(Batches.of(row(), 3))).containsExactly("[5]", "[3]", "[1]");
    assertThat(names(Batches.of(row(), 2))).containsExactly("[5][1]", "[3]");
  }

  @Test
  void eachCostGoesToTheUnitThatMattersMostThere() {
    Batch ends = Batches.of(row(), 2).get(0);
    double[] energy = {1, 2, 4, 8, 16, 32};
    assertThat(ends.costs(energy, new double[] {100, 200, 400}, 2))
        .containsExactly(16 + 32 + 2 * 400, 1 + 2 + 4 + 8 + 2 * (100 + 200));
  }

  @Test
  void independentSectorsShareABatchUnlessTheyShareARadio() {
    Sketch sketch = new Sketch().radio(10, 0, Switching.FREE);
    List.of("a", "b").forEach(name -> sketch.cell(name + 1, 0).cell(name + 2, 1).on(0, 0));
    sketch.cell("c1", 0).cell("c2", 1).cell("c3", 2);
    Study study = study(sketch.measured(1, 1, 1, 1, 1, 1, 1));
    assertThat(names(Batches.of(study, 10))).containsExactly("[6]", "[5][1, 3]", "[3]", "[1]");
  }
}
