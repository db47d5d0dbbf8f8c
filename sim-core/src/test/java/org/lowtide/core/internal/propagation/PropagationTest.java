package org.lowtide.core.internal.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.Position;

class PropagationTest {
  /** The 38.901 values are those of ns-3's tests, at 5 GHz. */
  @ParameterizedTest
  @CsvSource({
    "UMA, true, 25, 10, 72.9380",
    "UMA, true, 25, 100, 86.2362",
    "UMA, true, 25, 5000, 137.6794",
    "UMA, false, 25, 10, 82.5131",
    "UMA, false, 25, 1000, 144.7641",
    "UMI, true, 10, 100, 88.4122",
    "UMI, true, 10, 1000, 119.3114",
    "UMI, false, 10, 10, 76.7563",
    "UMI, false, 10, 5000, 167.8617",
    "MACRO, false, 32, 100, 90.5",
    "PICO, false, 10, 100, 104.0"
  })
  void pathLossMatchesPublishedValues(
      PathLoss law, boolean inSight, double mastM, double groundM, double lossDb) {
    assertThat(law.lossDb(groundM, mastM, 1.5, 5, inSight)).isCloseTo(lossDb, within(0.01));
  }

  @Test
  void lineOfSightIsCertainNearbyAndFadesWithDistance() {
    assertThat(PathLoss.UMA.sightProbability(18, 1.5)).isEqualTo(1);
    assertThat(PathLoss.UMI.sightProbability(36, 1.5)).isCloseTo(0.5 + 0.5 / Math.E, within(1e-12));
  }

  @Test
  void theAntennaIsThreeDecibelsDownAtHalfItsBeamwidth() {
    Antenna east = new Antenna(14, 32, 90, Double.NaN, 0);
    Position edge = Position.polar(100, 35);
    assertThat(east.gainDb(edge.xM(), edge.yM(), 1.5)).isCloseTo(11, within(1e-9));
    assertThat(east.gainDb(-100, 0, 1.5)).isEqualTo(14 - 25);
    assertThat(new Antenna(14, 101.5, Double.NaN, 40, 0).gainDb(100, 0, 1.5))
        .isCloseTo(11, within(1e-9));
  }

  /** Over 4,000 fields the standard error is about 0.02. */
  @Test
  void shadowingHasUnitVarianceAndDecorrelatesOverItsDistance() {
    List<Position> places = List.of(new Position(7, 3), new Position(37, 43));
    double variance = 0;
    double covariance = 0;
    for (int i = 0; i < 4000; i++) {
      double[] field = ShadowField.sample(places, 50, Seeds.stream(1, "test", i));
      variance += field[0] * field[0] / 4000;
      covariance += field[0] * field[1] / 4000;
    }
    assertThat(variance).isCloseTo(1, within(0.08));
    assertThat(covariance).isCloseTo(1 / Math.E, within(0.08));
  }

  @Test
  void aDropKeepsItsCountsAndLeastDistances() {
    HexLayout layout = new HexLayout(2, 500, 4, 300, new HexLayout.Hotspots(2, 50, 0.67));
    HexLayout.Drop drop = layout.drop(3);
    assertThat(drop.sectors().size() + drop.picos().size())
        .isEqualTo(285)
        .isEqualTo(layout.cellCount());
    assertThat(drop).isEqualTo(layout.drop(3)).isNotEqualTo(layout.drop(4));
    assertThat(drop.points())
        .allMatch(
            point ->
                drop.sectors().stream().allMatch(sector -> sector.site().distanceM(point) >= 35)
                    && drop.picos().stream().allMatch(pico -> pico.distanceM(point) >= 10));
  }

  @Test
  void withWrapAroundEverySiteHasSixNearestNeighbours() {
    HexLayout layout = new HexLayout(2, 500, 0, 1, HexLayout.Hotspots.NONE);
    List<Position> sites =
        layout.drop(1).sectors().stream().map(HexLayout.Sector::site).distinct().toList();
    List<Position> plane =
        Stream.concat(
                sites.stream(),
                layout.wrapImages().stream().flatMap(image -> sites.stream().map(image::plus)))
            .toList();
    assertThat(sites)
        .hasSize(19)
        .allMatch(site -> plane.stream().filter(other -> site.distanceM(other) < 501).count() == 7);
  }
}
