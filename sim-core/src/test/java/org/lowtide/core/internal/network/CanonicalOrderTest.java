package org.lowtide.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

class CanonicalOrderTest {
  private static Sketch cells(String... ids) {
    Sketch sketch = new Sketch();
    List.of(ids).forEach(id -> sketch.cell(id, 0));
    return sketch;
  }

  /** The products of 1 + SNR are 16, 8 and 2 by cell, and 64 and 4 by point. */
  @Test
  void whatHearsLeastAndIsHeardLeastComesFirst() {
    RadioNetwork network =
        CanonicalOrder.applyTo(cells("a", "b", "c").point(7, 7, 0).point(1, 0, 1).network());
    assertThat(network.cellOrder().all()).containsExactly(2, 1, 0);
    assertThat(network.pointOrder().all()).containsExactly(1, 0);
  }

  /** a and b are heard alike, but a's listener also hears c. So it is with the last two points. */
  @Test
  void equalSumsAreToldApartByTheOtherEnds() {
    RadioNetwork network =
        CanonicalOrder.applyTo(
            cells("a", "b", "c").point(3, 0, 7).point(0, 0, 3).point(0, 3, 0).network());
    assertThat(network.cellOrder().all()).containsExactly(1, 0, 2);
    assertThat(network.pointOrder().all()).containsExactly(2, 1, 0);
  }

  /** The second point hears the least, though its cell is the more widely heard. */
  @Test
  void aPointsOwnSumComesBeforeItsCells() {
    RadioNetwork network =
        CanonicalOrder.applyTo(cells("a", "b").point(3, 0).point(0, 1).point(0, 1023).network());
    assertThat(network.pointOrder().all()).containsExactly(1, 0, 2);
    assertThat(network.isSorted()).as("only the points are out of order").isFalse();
    assertThat(network.sorted().isSorted()).isTrue();
  }

  /** The products of 1 + SNR are 8 and 4. With each twin counted they would be 8 and 16. */
  @Test
  void twinsCountOnceInTheSumsOfCellsAndCarriers() {
    RadioNetwork network =
        new Sketch().cell("a", 1).cell("b", 0).point(7, 0).point(0, 3).point(0, 3).network();
    assertThat(CanonicalOrder.applyTo(network).cellOrder().all()).containsExactly(1, 0);
    assertThat(CanonicalOrder.ofCarriers(network, c -> 0).all()).containsExactly(1, 0);
  }

  /** a and b have equal sums, but b's listener hears c too. Twins must not tip that. */
  @Test
  void norDoTheyCountTwiceAsOtherEnds() {
    RadioNetwork network =
        CanonicalOrder.applyTo(
            cells("b", "a", "c").point(3, 0, 1).point(0, 3, 0).point(0, 3, 0).network());
    assertThat(network.cellOrder().all()).containsExactly(2, 1, 0);
  }

  /** The last two are heard alike and best. Of their cells, the last is the thriftier. */
  @Test
  void carriersGoByFrequencyThenByHowWellTheyAreHeardAndThenByTheirCells() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 1)
            .cell("c", 2)
            .cell("d", 3)
            .draws(1, 1, 0)
            .point(1, 3, 7, 7)
            .network();
    Order order = CanonicalOrder.ofCarriers(network, c -> c == 0 ? 800 : 1800);
    assertThat(order.all()).containsExactly(0, 3, 2, 1);
    RadioNetwork renumbered = network.withCarriersIn(new Order(new int[] {1, 2, 3, 0}));
    assertThat(IntStream.range(0, 4).map(renumbered::carrier)).containsExactly(3, 0, 1, 2);
    assertThat(renumbered.carrierId(3)).isEqualTo("f0");
  }

  @Test
  void cellsThatAreHeardAlikeGoByTheirHardwareAndThenStayAsTheyWere() {
    Sketch sketch = new Sketch().cell("a", 1).draws(1, 1, 0);
    sketch.cell("b", 0).draws(1, 2, 0).cell("c", 0).draws(2, 1, 0).cell("d", 0).draws(1, 1, 1);
    sketch.cell("e", 0).draws(1, 1, 0).pinned();
    sketch.cell("f", 0).draws(1, 1, 0).cell("g", 0).draws(1, 1, 0);
    assertThat(
            CanonicalOrder.applyTo(sketch.point(1, 1, 1, 1, 1, 1, 1).network()).cellOrder().all())
        .containsExactly(5, 6, 4, 3, 2, 1, 0);
  }

  @Test
  void positionComesBeforeTheSignals() {
    RadioNetwork plain = cells("a", "b", "c").point(1, 1, 1).network();
    List<Position> places = List.of(new Position(5, 0), new Position(0, 9), new Position(0, 2));
    List<Cell> cells =
        IntStream.range(0, 3)
            .mapToObj(
                b -> {
                  Cell own = plain.cells().get(b);
                  return Networks.cell(
                      own.id(), own.tier(), places.get(b), own.power(), own.switching());
                })
            .toList();
    RadioNetwork network =
        CanonicalOrder.applyTo(
            Networks.of(
                cells,
                places.stream().map(place -> new TestPoint("" + place, place)).toList(),
                new double[][] {{1, 0, 0}, {0, 3, 0}, {0, 0, 7}},
                plain.carriers().get(0).link()));
    assertThat(network.cellOrder().all()).containsExactly(2, 1, 0);
    assertThat(network.pointOrder().all()).containsExactly(2, 1, 0);
  }

  /** Only the radios are out of order. Muting saves 30 % of a radio's power. */
  @Test
  void aPlannerSeesTheRadiosInTheOrderOfTheirCells() {
    Sketch sketch = new Sketch().radio(200, 20, Switching.FREE).radio(100, 30, Switching.FREE);
    sketch.cell("a", 0).on(1, 0).mutes(0.5, 0, 0).cell("b", 0).on(0, 0).mutes(0.5, 0, 0);
    RadioNetwork network = CanonicalOrder.applyTo(sketch.cell("c", 0).point(1, 3, 7).network());
    RadioNetwork sorted = network.sorted();
    assertThat(IntStream.range(0, 3).map(sorted::radio)).containsExactly(0, 1, -1);
    assertThat(sorted.radioSharedPowerW(0)).isEqualTo(100);
    PlanCosts costs = new EnergyModel(network).steadyCosts().sorted(sorted);
    assertThat(costs.radioW()).containsExactly(70, 180);
    assertThat(costs.muted().radioW()).containsExactly(new double[] {-30, -60}, within(1e-9));
  }
}
