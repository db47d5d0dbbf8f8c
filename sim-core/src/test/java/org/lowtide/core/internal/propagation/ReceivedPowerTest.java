package org.lowtide.core.internal.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Position;

/**
 * Link budgets from the formulas of TR 36.814 and TR 38.901, and the spread of their random parts.
 * Statistical bounds are four standard errors or more.
 */
class ReceivedPowerTest {
  private static final Position ORIGIN = new Position(0, 0);
  private static final Antenna OMNI = new Antenna(5, 25, Double.NaN, Double.NaN, 0);
  private static final int COUNT = 4000;

  private static Transmitter mast(Position at, PathLoss law, double shadowingDb) {
    return new Transmitter(at, 40, OMNI, law, shadowingDb, 100, Optional.empty());
  }

  private static double dbm(Transmitter cell, Position point, Position... images) {
    return new Propagation(2, 1.5, 20, 0.5, 0, Optional.empty())
        .rxPowerDbm(List.of(cell), List.of(point), List.of(images), 1, Draws.BY_NUMBER)[0][0];
  }

  private static List<Position> ring(double radiusM) {
    return IntStream.range(0, COUNT)
        .mapToObj(k -> Position.polar(radiusM, 360.0 * k / COUNT))
        .toList();
  }

  private static double mean(IntToDoubleFunction value) {
    return Vectors.sum(Vectors.of(COUNT, value)) / COUNT;
  }

  @Test
  void aLinkIsPowerAndGainLessPathAndWall() {
    Transmitter cell = mast(new Position(300, 400), PathLoss.MACRO, 0);
    assertThat(dbm(cell, new Position(900, 1200))).isCloseTo(45 - 128.1 - 20, within(1e-9));
    assertThat(dbm(cell, new Position(301, 400)))
        .as("at the least distance")
        .isCloseTo(45 - 90.5 - 20, within(1e-9));
    assertThat(dbm(cell, new Position(5300, 1400), new Position(5000, 0), new Position(9000, 0)))
        .as("from the nearest copy")
        .isCloseTo(45 - 128.1 - 20, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"MACRO, 128.1, 21", "PICO, 140.7, 26"})
  void aBandHasItsOwnWallAndFrequency(PathLoss law, double atOneKmDb, double perDecadeDb) {
    Transmitter cell =
        new Transmitter(ORIGIN, 40, OMNI, law, 0, 10, Optional.of(new Transmitter.Band(0.2, 7)));
    assertThat(dbm(cell, new Position(0, 1000)))
        .isCloseTo(45 - atOneKmDb + perDecadeDb - 7, within(1e-9));
    assertThat(PathLoss.UMA.frequencyShiftDb(0.2)).isCloseTo(0, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Draws.class)
  void shadowingHasItsSpreadAndIsPartlySharedBetweenSites(Draws draws) {
    List<Transmitter> cells =
        List.of(
            mast(ORIGIN, PathLoss.MACRO, Double.NaN),
            mast(ORIGIN, PathLoss.PICO, Double.NaN),
            mast(new Position(0.02, 0), PathLoss.MACRO, 4));
    double[][] dbm =
        new Propagation(2, 1.5, 0, 0.3, 0, Optional.empty())
            .rxPowerDbm(cells, ring(1000), List.of(), 1, draws);
    double[] first = Vectors.of(COUNT, k -> (dbm[k][0] - 45 + 128.1) / 8);
    double[] other = Vectors.of(COUNT, k -> (dbm[k][2] - 45 + 128.1) / 4);
    assertThat(Vectors.of(COUNT, k -> (dbm[k][1] - 45 + 140.7) / 10))
        .containsExactly(first, within(1e-9));
    assertThat(mean(k -> first[k])).isCloseTo(0, within(0.07));
    assertThat(mean(k -> first[k] * first[k])).isCloseTo(1, within(0.09));
    assertThat(mean(k -> other[k] * other[k])).isCloseTo(1, within(0.09));
    assertThat(mean(k -> first[k] * other[k])).isCloseTo(0.3, within(0.07));
  }

  @Test
  void drawsByPositionIgnoreTheOtherRows() {
    Propagation model = new Propagation(2, 1.5, 0, 0.5, 0, Optional.empty());
    Transmitter cell = mast(ORIGIN, PathLoss.UMA, Double.NaN);
    Position point = new Position(200, 50);
    assertThat(
            model
                .rxPowerDbm(
                    List.of(mast(point, PathLoss.UMA, 1), cell),
                    List.of(ORIGIN, point),
                    List.of(),
                    1,
                    Draws.BY_POSITION)[1][1])
        .isEqualTo(
            model.rxPowerDbm(List.of(cell), List.of(point), List.of(), 1, Draws.BY_POSITION)[0][0]);
    List<Position> close = List.of(ORIGIN, new Position(0.01, 0), new Position(0, 0.01));
    assertThat(Draws.BY_POSITION.uniform(close, Seeds.stream(1, "test"))).doesNotHaveDuplicates();
  }

  /** At 100 m and 5 GHz the loss is 86.24 dB in sight, which has the chance 0.348. */
  @ParameterizedTest
  @EnumSource(Draws.class)
  void linksAreInSightAsOftenAsTheLawSays(Draws draws) {
    double[][] dbm =
        new Propagation(5, 1.5, 0, 0.5, 0, Optional.empty())
            .rxPowerDbm(List.of(mast(ORIGIN, PathLoss.UMA, 0)), ring(100), List.of(), 1, draws);
    assertThat(mean(k -> Math.abs(dbm[k][0] - 45 + 86.2362) < 0.01 ? 1 : 0))
        .isCloseTo(0.18 + 0.82 * Math.exp(-100.0 / 63), within(0.03));
  }

  @Test
  void aRaisedTerminalSeesAndHearsMore() {
    double low = 0.09 + 0.91 * Math.exp(-200.0 / 63);
    assertThat(PathLoss.UMA.sightProbability(200, 17))
        .isCloseTo(low * (1 + Math.sqrt(0.064) * 1.25 * 8 * Math.exp(-4.0 / 3)), within(1e-12));
    assertThat(PathLoss.MACRO.sightProbability(10, 1.5)).isZero();
    // Ten metres below and above a mast, the distance is the same.
    assertThat(
            PathLoss.UMA.lossDb(900, 12, 2, 2, false) - PathLoss.UMA.lossDb(900, 12, 22, 2, false))
        .isCloseTo(20 * 0.6, within(1e-9));
    assertThat(
            PathLoss.UMI.lossDb(900, 12, 2, 2, false) - PathLoss.UMI.lossDb(900, 12, 22, 2, false))
        .isCloseTo(20 * 0.3, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"UMA, true, 4", "UMA, false, 6", "UMI, true, 4", "UMI, false, 7.82"})
  void shadowingDependsOnSight(PathLoss law, boolean inSight, double db) {
    assertThat(law.shadowingDb(inSight)).isEqualTo(db);
  }

  /** Table 7.4.3-2 at 3.5 GHz: 12.70 dB through a low-loss wall, and 26.85 through the other. */
  @ParameterizedTest
  @CsvSource({"false, 12.70, 4.4", "true, 26.85, 6.5"})
  void aWallCostsItsMaterialsDepthAndSpread(boolean highLoss, double wallDb, double sigmaDb) {
    assertThat(new Indoors.Terminal(true, highLoss, 0, 10, 2).lossDb(3.5))
        .isCloseTo(wallDb + 5 + 2 * sigmaDb, within(0.01));
    assertThat(Indoors.Terminal.OUTDOOR.lossDb(3.5)).isZero();
  }

  /**
   * The lesser of two depths up to 25 m has the mean 25 / 3. Six storeys have the mean floor 2.5.
   */
  @Test
  void terminalsAreSpreadThroughBuildings() {
    List<Indoors.Terminal> all = new Indoors(0.8, 0.25, true).draw(ring(100), Draws.BY_NUMBER, 1);
    assertThat(mean(k -> all.get(k).indoor() ? 1 : 0)).isCloseTo(0.8, within(0.03));
    assertThat(mean(k -> all.get(k).highLoss() ? 1 : 0)).isCloseTo(0.2, within(0.03));
    assertThat(mean(k -> all.get(k).depthM())).isCloseTo(0.8 * 25 / 3, within(0.4));
    assertThat(mean(k -> all.get(k).raisedM())).isCloseTo(0.8 * 7.5, within(0.4));
    assertThat(new Indoors(1, 0, false).draw(ring(100), Draws.BY_NUMBER, 1))
        .allMatch(terminal -> terminal.raisedM() == 0);
  }

  /**
   * At 5 km one link in 280 is in sight, which gains 35 dB and adds 4.4 to the variance. The law
   * gives 169.0 dB at 3.5 GHz, the wall 12.7 and the depth 4.17. The variances are 7² of shadowing,
   * 4.4² of the wall and 8.7 of the depth.
   */
  @Test
  void indoorsTheWallReplacesTheFlatLossAndShadowingIsSevenDecibels() {
    double[][] dbm =
        new Propagation(3.5, 1.5, 20, 0.5, 0, Optional.of(new Indoors(1, 0, false)))
            .rxPowerDbm(
                List.of(mast(ORIGIN, PathLoss.UMA, Double.NaN)),
                ring(5000),
                List.of(),
                1,
                Draws.BY_NUMBER);
    double meanDbm = mean(k -> dbm[k][0]);
    assertThat(meanDbm).isCloseTo(45 - 169.0 - 12.7 - 4.17, within(0.7));
    assertThat(mean(k -> Math.pow(dbm[k][0] - meanDbm, 2)))
        .isCloseTo(49 + 19.4 + 8.7 + 4.4, within(9.0));
  }

  @Test
  void aSectorAntennaAddsItsTwoLossesUpToTheirLimits() {
    Antenna north = new Antenna(14, 101.5, 0, 40, 0);
    Position edge = Position.polar(100, 90 - 35);
    assertThat(north.gainDb(edge.xM(), edge.yM(), 1.5)).isCloseTo(14 - 3 - 3, within(1e-9));
    assertThat(north.gainDb(0, 1e6, 1.5)).isCloseTo(14 - 20, within(1e-9));
    assertThat(north.gainDb(0, -1e6, 1.5)).isCloseTo(14 - 25, within(1e-9));
  }

  /** Two elements half a wavelength apart are 3 dB down where the sine is off by a half. */
  @Test
  void aColumnOfElementsIsSteeredToItsTilt() {
    double elementDb = 12 * Math.pow(30.0 / 65, 2);
    double groundM = 100 * Math.sqrt(3);
    Position side = Position.polar(groundM, 90 - 32.5);
    assertThat(new Antenna(11, 101.5, 0, 30, 2).gainDb(side.xM(), side.yM(), 1.5))
        .isCloseTo(11 - 3 - elementDb, within(1e-9));
    assertThat(new Antenna(11, 101.5, 0, Double.NaN, 2).gainDb(0, groundM, 1.5))
        .isCloseTo(11 - elementDb - 3.0103, within(1e-4));
    assertThat(new Antenna(11, 1.5, 0, 30, 2).gainDb(0, -50, 1.5))
        .isCloseTo(11 - 30 - 3.0103, within(1e-4));
  }
}
