package org.lowtide.core.internal.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.network.Position;

/** Where a layout puts things. At 600 m between sites, a sector's hexagon has sides of 200 m. */
class HexLayoutTest {
  private static final Position ORIGIN = new Position(0, 0);

  @ParameterizedTest
  @CsvSource({
    "399, 0, true",
    "401, 0, false",
    "200, 172, true",
    "200, 174, false",
    "200, -174, false",
    "349, 86, true",
    "352, 86, false",
    "-100, 340, true",
    "-100, -340, true",
    "-201, 0, false"
  })
  void theAreaIsThreeHexagonsAroundASite(double x, double y, boolean inside) {
    assertThat(new HexLayout(0, 600, 0, 1, HexLayout.Hotspots.NONE).area().test(new Position(x, y)))
        .isEqualTo(inside);
  }

  /**
   * The disc from 35 to 150 m holds 21.7 % of the area that is open. One standard error is 0.7 %.
   */
  @Test
  void pointsFillTheAreaEvenly() {
    HexLayout layout = new HexLayout(0, 600, 0, 4000, HexLayout.Hotspots.NONE);
    List<Position> points = layout.drop(1).points();
    assertThat(points).hasSize(4000).allMatch(layout.area());
    assertThat(points.stream().filter(at -> at.distanceM(ORIGIN) < 150).count() / 4000.0)
        .isCloseTo(0.217, within(0.03));
    assertThat(points.stream().filter(at -> at.yM() > 0).count() / 4000.0)
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void picosLieInTheirOwnSectorAndApart() {
    HexLayout.Drop drop = new HexLayout(1, 600, 5, 1, HexLayout.Hotspots.NONE).drop(1);
    for (int i = 0; i < drop.picos().size(); i++) {
      HexLayout.Sector sector = drop.sectors().get(i / 5);
      Position pico = drop.picos().get(i);
      assertThat(pico.distanceM(sector.site().plus(Position.polar(200, 90 - sector.azimuthDeg()))))
          .isLessThan(200);
      assertThat(pico.distanceM(sector.site())).isGreaterThanOrEqualTo(75);
      assertThat(drop.picos().subList(0, i)).allMatch(other -> other.distanceM(pico) >= 40);
    }
  }

  /** The hotspots are so small beside the cells that hardly another point falls near a pico. */
  @Test
  void hotspotsHoldThePicosAndTheirShareOfThePoints() {
    HexLayout.Drop drop =
        new HexLayout(0, 60_000, 4, 2000, new HexLayout.Hotspots(2, 100, 0.7)).drop(1);
    List<Position> picos = drop.picos();
    for (int i = 0; i < picos.size(); i++) {
      Position pico = picos.get(i);
      assertThat(picos.get(i ^ 2).distanceM(pico)).isLessThan(200);
      assertThat(picos).filteredOn(other -> other.distanceM(pico) < 200).hasSize(2);
    }
    assertThat(
            drop.points().stream()
                    .filter(at -> picos.stream().anyMatch(pico -> pico.distanceM(at) < 200))
                    .count()
                / 2000.0)
        .isCloseTo(0.7, within(0.04));
  }

  @Test
  void aCellTooSmallForItsPicosIsRefused() {
    assertThatThrownBy(() -> new HexLayout(0, 100, 1, 1, HexLayout.Hotspots.NONE).drop(1))
        .hasMessageContaining("no room at least 75.0 m");
  }
}
