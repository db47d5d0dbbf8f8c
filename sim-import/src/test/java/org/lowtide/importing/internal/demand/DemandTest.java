package org.lowtide.importing.internal.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Reporting;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** Three points in a row, 100 m apart, ask for 1, 2 and 3 Mbit/s at their peak. */
class DemandTest {
  @TempDir Path folder;

  private Imported load(String... overrides) {
    return new Workspace(folder)
        .table("cells", "cell,tier,x,y;a,pico,0,50;b,pico,200,50")
        .table("points", "point,x,y,demand_mbps;p,0,0,1;q,100,0,2;r,200,0,3")
        .config(
            "network: {cells: cells, points: points}",
            "simulation: {start: 2026-03-16, duration: 4h, period: 2h, step: 1h}",
            "traffic: {profile: flat}")
        .load(overrides);
  }

  private static Events events(Imported imported) {
    return Events.load(
        imported.settings.events(), imported.network, Set.of(), imported.timeline, imported.notes);
  }

  private static Traffic traffic(Imported imported) {
    return new Traffic(
        imported.settings,
        imported.traffic,
        imported.loaded,
        imported.timeline,
        events(imported).crowds(),
        imported.notes);
  }

  /** Scaled, they ask for 2, 4 and 6. In the third hour p and q ask for three times that. */
  @Test
  void theTrafficIsScaledToItsPeakBeforeACrowdComes() {
    Imported imported =
        load(
            "traffic.peak_total_mbps=12",
            "events=[{type: crowd, at: 2h, duration: 1h, points: p, radius_m: 100, factor: 3}]");
    assertThat(traffic(imported).peakMbps())
        .containsExactly(new double[] {6, 12, 6}, within(1e-12));
    assertThat(imported.facts())
        .contains(
            "from the profile flat",
            "216.000 Gbit in the window; peak 24.000 Mbit/s at 2026-03-16T02:00:00Z; scaled by"
                + " 2.00000");
  }

  @Test
  void aPeakOfNothingSilencesTheNetworkAndOnePastTheLimitIsRefused() {
    Imported silent = load("traffic.peak_total_mbps=0");
    assertThat(traffic(silent).peakMbps()).containsOnly(0);
    assertThat(silent.facts()).contains("at 2026-03-16T00:00:00Z");
    Imported huge =
        load(
            "traffic.peak_total_mbps=1e9",
            "events=[{type: crowd, at: 0h, duration: 1h, factor: 2}]");
    assertThatThrownBy(() -> traffic(huge)).hasMessageContaining("past the limit");
  }

  @Test
  void fluctuationMovesTheDemandWithoutMovingThePeak() {
    double[] peak =
        traffic(load("traffic.fluctuation=0.5", "traffic.peak_total_mbps=6")).peakMbps();
    assertThat(Vectors.sum(peak)).isCloseTo(6, within(1e-9));
    assertThat(peak[0]).isNotCloseTo(1, within(1e-3));
  }

  @Test
  void aPointKeepsItsFluctuationWhereverItLies() {
    double[] peak = traffic(load("traffic.fluctuation=0.5")).peakMbps();
    new Workspace(folder).table("moved", "point,x,y,demand_mbps;p,200,0,1;q,0,0,2;r,100,0,3");
    assertThat(
            traffic(load("traffic.fluctuation=0.5", "network.points=" + folder.resolve("moved")))
                .peakMbps())
        .containsExactly(peak);
  }

  @Test
  void eventsNameTheirCellsAndPoints() {
    Imported imported =
        load(
            "events=[{type: outage, at: 1h, duration: 1h, cells: b}, {type: crowd, at: 1h,"
                + " duration: 1h, points: r}, {type: crowd, at: 1h, duration: 1h}, {type: outage,"
                + " at: 9h, duration: 1h, cells: a}]");
    Events events = events(imported);
    assertThat(events.outages())
        .containsExactly(new Operation.Outage(1, Imported.HOUR_MS, 2 * Imported.HOUR_MS));
    assertThat(events.crowds())
        .extracting(crowd -> Arrays.toString(crowd.points()))
        .containsExactly("[2]", "[0, 1, 2]");
    assertThat(imported.warnings()).contains("outside the simulated window");
  }

  /** With hotspots far wider than the network, every point has the same part of each profile. */
  @Test
  void aMixSharesEachPointsDemandAmongItsProfiles() {
    Imported imported =
        load(
            "traffic={profiles: {late: {weekday: [0, 1]}}, mix: {flat: 1, late: 3},"
                + " hotspot_radius_m: 1e6}",
            "simulation={start: 2026-03-16, duration: 1m, period: 1m}");
    assertThat(imported.demand(0)).containsExactly(new double[] {0.25, 0.5, 0.75}, within(0.01));
    assertThat(imported.facts()).contains("with 1 hotspot each");
  }

  @ParameterizedTest
  @CsvSource({"oracle, 1, 3", "last-period, 1.2, 5", "smoothing, 1.2, 5", "seasonal, 1.2, 5"})
  void anEstimatorHasItsMarginAndOnlyTheOracleSeesAhead(String type, double margin, double mbps) {
    Imported imported = load("estimator.type=" + type);
    DemandEstimator estimator =
        EstimatorSetup.create(
            imported.settings.estimator(),
            imported.timeline,
            3,
            () -> imported.traffic,
            Reporting.AT_ONCE);
    estimator.observe(-2, new double[] {5, 5, 5});
    estimator.observe(-1, new double[] {5, 5, 5});
    assertThat(estimator.forecastMbps(0, 2)[2]).isCloseTo(mbps, within(1e-9));
    assertThat(estimator.margin()).isEqualTo(margin);
  }

  private DemandEstimator estimator(Reporting rows, String... overrides) {
    Imported imported = load(overrides);
    return EstimatorSetup.create(
        imported.settings.estimator(), imported.timeline, 1, () -> imported.traffic, rows);
  }

  /** After an hour, 1 − e^(−1/2) of a jump has come through. */
  @Test
  void theSmoothingTimeIsCountedInSteps() {
    DemandEstimator estimator = estimator(Reporting.AT_ONCE, "estimator.smoothing_time=2h");
    estimator.observe(-2, new double[] {0});
    estimator.observe(-1, new double[] {10});
    assertThat(estimator.forecastMbps(0, 2)[0]).isCloseTo(3.93469, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"margin=1.2", "margin_quantile=0.9"})
  void anEstimatorSeesARowOfTwoHoursOnlyAtItsEnd(String margin) {
    DemandEstimator estimator = estimator(new Reporting(0, 7_200_000), "estimator." + margin);
    estimator.observe(-2, new double[] {5});
    estimator.observe(-1, new double[] {5});
    estimator.observe(0, new double[] {9});
    assertThat(estimator.forecastMbps(1, 2)[0]).isCloseTo(5, within(1e-4));
    estimator.observe(1, new double[] {9});
    assertThat(estimator.forecastMbps(2, 2)[0]).isCloseTo(9, within(1e-4));
  }

  /** Over a background of 0.15, one point gets 1 more. The three weights then average 1. */
  @Test
  void aHotspotMultipliesItsPointsOwnDemand() {
    double[] mbps = load("traffic={mix: {flat: 1}, hotspots: 1, hotspot_radius_m: 1}").demand(0);
    double[] weights = Vectors.of(3, k -> mbps[k] / (k + 1));
    Arrays.sort(weights);
    assertThat(weights)
        .containsExactly(new double[] {0.45 / 1.45, 0.45 / 1.45, 3.45 / 1.45}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"point;p;q", "point,demand_mbps;p,0;q,0"})
  void pointsWithoutADemandOfTheirOwnShareACellsTrafficEqually(String points) {
    Imported imported =
        new Workspace(folder)
            .table("cells", "cell,tier;a,pico")
            .table("points", points)
            .table("rx", "point,cell,rx_power_dbm;p,a,-60;q,a,-70")
            .table("t", "time,a;T0,8")
            .config("network: {cells: cells, points: points, rx_power: rx}", "traffic: {file: t}")
            .load();
    assertThat(imported.demand(0)).containsExactly(4, 4);
  }

  /** The cell c is nobody's strongest, and q hears it best. */
  @Test
  void aCellsTrafficFollowsItsPointsOwnDemand() {
    Imported imported =
        new Workspace(folder)
            .table("cells", "cell,tier;a,pico;c,pico")
            .table("points", "point,demand_mbps;p,1;q,3")
            .table("rx", "point,cell,rx_power_dbm;p,a,-60;q,a,-60;p,c,-80;q,c,-70")
            .table("t", "time,a,c;T0,8,5")
            .config("network: {cells: cells, points: points, rx_power: rx}", "traffic: {file: t}")
            .load();
    assertThat(imported.demand(0)).containsExactly(new double[] {2, 11}, within(1e-12));
    assertThat(imported.warnings()).contains("the point that hears it best: 'c'");
  }
}
