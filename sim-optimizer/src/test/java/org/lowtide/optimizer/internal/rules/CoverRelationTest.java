package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Rules;

class CoverRelationTest {
  @Test
  void inASectorPinnedCellsLieLowestAndThenCarriersByRank() {
    RadioNetwork network =
        new Sketch()
            .cell("a1", 0)
            .cell("a2", 1)
            .cell("a3", 2)
            .pinned()
            .cell("a4", 3)
            .measured(1, 1, 1, 1);
    CoverRelation relation =
        new CoverRelation(network, Sets.of(0, 1, 2, 3), new double[] {2600, 800, 3500, 1800});
    assertThat(relation.capacityCells()).containsExactly(1, 3, 0);
    assertThat(relation.covers(0)).containsExactly(2, 1, 3);
    assertThat(relation.covers(2)).isEmpty();
  }

  @Test
  void smallCellsLieAboveMacrosOnAnyCarrier() {
    RadioNetwork network = new Sketch().cell("a1", 0).tier("pico").cell("a2", 1).measured(1, 1);
    assertThat(Rules.relation(network).covers(0)).containsExactly(1);
  }

  @Test
  void aCellOnItsOwnIsCoveredByWhatItsPointsHearBest() {
    Sketch sketch =
        new Sketch()
            .cell("a", 0)
            .cell("b", 0)
            .cell("c", 0)
            .cell("p", 0)
            .tier("pico")
            .point(2, 1, 1, 9)
            .point(0, 0.1, 0, 9)
            .point(1, 1, 9, 2);
    assertThat(Rules.relation(sketch.network()).covers(3)).containsExactly(0, 1);
    assertThat(Rules.relation(sketch.network()).capacityCells()).containsExactly(3);
    assertThat(Rules.relation(sketch.point(0.09, 0, 0, 9).network()).covers(3))
        .as("a point would be stranded")
        .isEmpty();
  }

  @Test
  void aCellThatIsNobodysStrongestGoesByThePointThatHearsItBest() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 0)
            .cell("p", 0)
            .tier("pico")
            .point(9, 1, 1)
            .point(1, 9, 2)
            .network();
    assertThat(Rules.relation(network).covers(2)).containsExactly(1);
  }

  @Test
  void aLoneMacroOnAHigherCarrierMaySleepButASectorsLowestMayNot() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 1)
            .cell("c1", 1)
            .cell("c2", 2)
            .point(1, 9, 0.5, 1)
            .network();
    assertThat(Rules.relation(network).capacityCells()).containsExactly(1, 3);
    assertThat(Rules.relation(network).covers(1)).containsExactly(0);
  }
}
