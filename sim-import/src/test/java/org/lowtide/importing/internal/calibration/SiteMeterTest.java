package org.lowtide.importing.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** A site of two radios, on one meter. b's radio saves 100 W in its sleep, from 00:00 to 06:00. */
class SiteMeterTest {
  @TempDir Path folder;

  private Imported load(double idleW) {
    StringBuilder counters = new StringBuilder("time,cell,mbps,load,available\n");
    StringBuilder meter = new StringBuilder("time,site,energy_wh\n");
    Random random = new Random(1);
    for (int hour = 0; hour < 72; hour++) {
      Instant time = Instant.ofEpochMilli(Imported.T0 + hour * Imported.HOUR_MS);
      int awake = hour % 24 < 6 ? 0 : 1;
      double a = random.nextDouble();
      double b = awake * random.nextDouble();
      counters.append(
          time + ",a," + a + "," + a + ",1\n" + time + ",b," + b + "," + b + "," + awake + "\n");
      meter.append(time + ",S," + (idleW + 150 * a + 250 * b - 100 * (1 - awake)) + "\n");
    }
    return new Workspace(folder)
        .table("cells", "cell,sector,site;a,s,S;b,s,S")
        .write("t", counters.toString())
        .write("m", meter.toString())
        .config(
            "network: {rates: measured, cells: cells}",
            "traffic: {file: t}",
            "power: {meter: m}",
            "simulation: {period: 1h, step: 1h}")
        .load();
  }

  /** EARTH's macro idles at 260 W, and keeps 150 of them asleep. */
  @ParameterizedTest
  @CsvSource({"1500, 260, 980", "400, 200, 0"})
  void whatTheSiteDrawsBeyondItsRadiosNeverSleeps(double siteW, double radioW, double overheadW) {
    Imported imported = load(siteW);
    Calibration fit = imported.inputs.calibrate(imported.timeline.epochMs(0)).orElseThrow();
    assertThat(fit.fits.get(0).powers().watts())
        .containsExactly(new double[] {radioW, radioW * 110 / 260, 0, 150}, within(0.1));
    assertThat(fit.fits.get(1).powers().watts())
        .containsExactly(new double[] {radioW, 100, 0, 250}, within(0.1));
    assertThat(fit.fitted().cells())
        .allSatisfy(
            cell -> assertThat(cell.mount().overheadW()).isCloseTo(overheadW / 2, within(0.1)));
    assertThat(new Evaluation(fit).errorRatio).isLessThan(1e-4);
  }

  @Test
  void aSleepUnderASitesMeterIsKnownWithinAFactorOfTwo() {
    Imported imported = load(1500);
    Calibration fit = imported.inputs.calibrate(imported.timeline.epochMs(0)).orElseThrow();
    assertThat(Doubt.all(fit.fitted(), Optional.of(fit), b -> false))
        .map(DoubtTest::brief)
        .endsWith("DORMANCY TYPE 50 100 200", "LOAD FITTED 227.3 250 275");
    fit.describe(imported.notes);
    assertThat(imported.facts()).contains("980 W in all are put down to overhead");
  }
}
