package org.lowtide.core.internal.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.SparseMap;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.core.internal.rate.SparseChannel;

class NearLinksTest {
  private static final Propagation MODEL = new Propagation(2, 1.5, 20, 0.5, 50, Optional.empty());

  /**
   * Cells 1 and 3 are the strongest. The weaker of them also sends the 1 and 2 mW that were pushed
   * out, and 0.5 mW sampled at one in four.
   */
  @Test
  void theWeakerHalfStandsInForTheRest() {
    NearLinks near = new NearLinks(1, 1, 2, Order.asGiven(5));
    double[] mw = {1, 80, 2, 10};
    IntStream.range(0, 4).forEach(b -> near.add(0, 0, b, mw[b], 1));
    near.add(0, 0, 4, 0.5, 0.25);
    SparseMap map = near.toMap(new int[5], new double[] {10});
    assertThat(Vectors.of(5, b -> map.snr(0, b)))
        .containsExactly(new double[] {0, 8, 0, 1.5, 0}, within(1e-12));
    assertThat(map.listeners(new int[] {0, 2}, new int[] {0})).isEmpty();
    assertThat(map.listeners(new int[] {3}, new int[] {0})).containsExactly(0);
  }

  /** The order is 2, 0, 1. So cell 1 is left out, and cell 0 stands in for it. */
  @Test
  void theOrderOfCellsDecidesBetweenEqualLinks() {
    for (int[] arrival : new int[][] {{0, 1, 2}, {1, 2, 0}, {2, 1, 0}, {2, 0, 1}}) {
      NearLinks near = new NearLinks(1, 1, 2, new Order(new int[] {2, 0, 1}));
      Arrays.stream(arrival).forEach(b -> near.add(0, 0, b, 4, 1));
      SparseMap map = near.toMap(new int[3], new double[] {0});
      assertThat(Vectors.of(3, b -> map.snr(0, b))).containsExactly(8, 0, 4);
    }
  }

  /** The first point gets 15 / (1 + 0.5 * 8) = 3 from cell 2, and the second hears only cell 1. */
  @Test
  void aSparseChannelRatesOnlyTheCellsThatAreHeard() {
    SparseChannel channel =
        new SparseChannel(
            LinkModel.shannon(10, false),
            new int[][] {{0, 2}, {1}},
            new double[][] {{8, 15}, {7}},
            1);
    Rates rates = new Rates(channel, new int[] {0, 1, 2}, new double[] {0.5, 1, 0.3});
    assertThat(rates.mbps(0, 2)).isCloseTo(20, within(1e-9));
    assertThat(rates.mbps(0, 1)).isZero();
    assertThat(rates.mbps(1, 1)).isCloseTo(30, within(1e-9));
  }

  @Test
  void theStrongestLinkAndTheSumOfTheRestAreThoseOfTheWholeMap() {
    HexLayout.Drop drop = new HexLayout(5, 500, 0, 400, HexLayout.Hotspots.NONE).drop(1);
    List<Transmitter> masts = masts(drop);

    double[][] dbm = MODEL.rxPowerDbm(masts, drop.points(), List.of(), 1, Draws.BY_POSITION);
    int[] carrier = new int[masts.size()];
    SparseMap map =
        MODEL
            .nearLinks(
                masts, carrier, drop.points(), List.of(), 1, 32, Order.asGiven(carrier.length))
            .toMap(carrier, new double[] {0});
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (int k = 0; k < dbm.length; k++) {
      int point = k;
      double[] whole = Arrays.stream(dbm[k]).map(Decibels::ratio).sorted().toArray();
      double[] kept =
          IntStream.range(0, masts.size()).mapToDouble(b -> map.snr(point, b)).sorted().toArray();
      assertThat(kept[kept.length - 1]).isCloseTo(whole[whole.length - 1], withinPercentage(1e-6));
      ratios.accept(
          Vectors.sum(Arrays.copyOf(kept, kept.length - 8))
              / Vectors.sum(Arrays.copyOf(whole, whole.length - 8)));
    }
    assertThat(ratios.getAverage()).isCloseTo(1, within(0.02));
  }

  private static List<Transmitter> masts(HexLayout.Drop drop) {
    return drop.sectors().stream().map(own -> mast(own.site(), own.azimuthDeg(), 46)).toList();
  }

  /**
   * Each point has one site near, and one that is twice as far. The far one is sampled with a
   * chance of 1 / 16.
   */
  @Test
  void aSiteIsSampledByTheFourthPowerOfItsDistance() {
    List<Position> points =
        IntStream.range(0, 100).mapToObj(k -> new Position(1000, k * 1e-6)).toList();
    List<Transmitter> masts =
        List.of(
            mast(new Position(0, 0), 0, 46),
            mast(new Position(3000, 0), 0, 46),
            mast(new Position(1100, 0), 0, 30));
    Walk walk = new Walk(MODEL, masts, points, List.of(), 1, Draws.BY_POSITION);
    SiteSample sample = new SiteSample(walk, points, 1, 1);
    assertThat(sample.points(new Position(0, 0), 0)).hasSize(100);
    assertThat(
            LongStream.range(0, 4000)
                .map(key -> sample.points(new Position(3000, 0), key).length)
                .average()
                .orElseThrow())
        .isCloseTo(100 / 16.0, withinPercentage(10));
    assertThat(sample.chance(0)).isCloseTo(1 / 16.0, within(1e-9));
  }

  @Test
  void patchesHalveTheLongerSideAndHoldTheirPoints() {
    List<Position> row =
        IntStream.range(0, 50).mapToObj(k -> new Position(1000 + k % 2 * 14, 100 + 2 * k)).toList();
    assertThat(Patch.of(row))
        .extracting(Patch::centre)
        .containsExactly(new Position(1007, 124), new Position(1007, 174));
    assertThat(Patch.of(row)).extracting(Patch::radiusM).containsExactly(25.0, 25.0);
  }

  private static Transmitter mast(Position site, double azimuthDeg, double dbm) {
    return new Transmitter(
        site,
        dbm,
        new Antenna(14, 32, azimuthDeg, Double.NaN, 0),
        PathLoss.MACRO,
        4,
        35,
        Optional.empty());
  }
}
