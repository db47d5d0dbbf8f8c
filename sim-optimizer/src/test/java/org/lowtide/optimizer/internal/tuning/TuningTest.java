package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.rules.EstimatedRates;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.optimizer.testing.Rules;
import org.lowtide.optimizer.testing.Studies;

/** Mostly on {@link Days#sector}, where a floor of 20 Mbit/s allows sleep up to a demand of 20. */
class TuningTest {
  private static final String NAME = "recommended-shutdown";
  private static final RadioNetwork SECTOR = Days.sector().point(15, 15).network();

  private static double night(int hour) {
    return Days.between(hour, 22, 6) ? 10 : 30;
  }

  private static Scripted promised(RadioNetwork network, IntToDoubleFunction mbps) {
    return Days.hourly(network, 4, mbps).promise(20, 1);
  }

  private static List<ShutdownRule> rules(Scripted script) {
    return Studies.of(script).recommendedRules();
  }

  private static int[] stepsWithout(String cell, Scripted run) {
    List<String> awake = run.awake();
    return IntStream.range(0, awake.size()).filter(i -> !awake.get(i).contains(cell)).toArray();
  }

  private static double brokenMbps(Scripted run) {
    return run.steps.stream().mapToDouble(Scripted.Step::brokenMbps).sum();
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "false, 6", "true, 1"})
  void aCellSleepsInJustTheHoursThatKeepThePromise(boolean measured, int stepsPerPeriod) {
    RadioNetwork network = measured ? Days.sector().measured(40, 40) : SECTOR;
    Scripted script = promised(network, TuningTest::night).period(stepsPerPeriod);
    List<ShutdownRule> rules = rules(script);
    assertThat(rules.get(0).own().load()).isZero();
    assertThat(rules.get(1).window().from()).isEqualTo("22:00");
    assertThat(rules.get(1).window().to()).isEqualTo("06:00");
    Scripted run = Studies.run(script, NAME);
    assertThat(stepsWithout("a2", run)).containsExactly(0, 1, 2, 3, 4, 5, 22, 23);
    assertThat(brokenMbps(run)).isZero();
  }

  /**
   * The demand climbs and falls by 1 Mbit/s a step, at no fixed hours. One step asleep at 21 in
   * each wave would harm 21 of 1,088, so the cell must wake on seeing 20, and may sleep on seeing
   * 19.
   */
  @Test
  void theThresholdsAreThoseThatTheFloorAllows() {
    IntFunction<double[]> wave = step -> new double[] {1 + Math.abs(Math.floorMod(step, 62) - 31)};
    Scripted script = Days.of(SECTOR, 14, Days.HOUR_MS / 6, wave).promise(19.5, 1);
    ShutdownRule rule = rules(script).get(1);
    assertThat(rule.waking().load()).isBetween(19 / 40.0, 19.9 / 40);
    assertThat(Math.min(rule.own().load(), rule.covering().load())).isBetween(19.1 / 80, 20 / 80.0);
    assertThat(rule.window().from()).isEqualTo(rule.window().to());
    assertThat(brokenMbps(Studies.run(script, NAME))).isZero();
  }

  /** Three hours at 21 Mbit/s are 63 of 2,463 in a day, so one of them may be slow, and not two. */
  @Test
  void aHundredthOfTheTrafficMayBeSlow() {
    Sketch sketch = new Sketch();
    List.of("a", "b").forEach(name -> sketch.cell(name + 1, 0).cell(name + 2, 1));
    IntFunction<double[]> mbps = hour -> new double[] {Days.between(hour, 3, 6) ? 21 : 0, 100};
    Scripted script =
        Days.of(sketch.measured(40, 40, 60, 60), 4, Days.HOUR_MS, mbps).promise(20, 1);
    Scripted run = Studies.run(script, NAME);
    assertThat(brokenMbps(run)).isLessThanOrEqualTo(21);
    assertThat(stepsWithout("a2", run).length).isBetween(21, 22);
    assertThat(stepsWithout("b2", run)).isEmpty();
  }

  /**
   * Asleep, it saves 2 W and 1 W per full load, and moves an eighth of a load to a cell of 50 W.
   */
  @Test
  void aCellWhoseSleepCostsEnergyStaysOut() {
    RadioNetwork network = Days.sector().draws(12, 1, 10).point(15, 15).network();
    assertThat(rules(promised(network, hour -> 10)).get(1).own().load()).isZero();
    assertThat(rules(promised(network, hour -> 2)).get(1).own().load()).isPositive();
  }

  /** A night of eight hours saves 90 W, or 2.592 MJ, and takes two switches. */
  @ParameterizedTest
  @CsvSource({"1.0e6, true", "1.4e6, false"})
  void sleepMustPayForItsSwitches(double switchJ, boolean sleeps) {
    RadioNetwork network =
        Days.sector().switches(new Switching(switchJ, 0, 0, 0, false)).point(15, 15).network();
    Scripted script = promised(network, hour -> Days.between(hour, 8, 16) ? 10 : 30);
    assertThat(rules(script).get(1).own().load() > 0).isEqualTo(sleeps);
  }

  /** Either cell alone loses 6.25 W by sleeping. Their radio saves 100 W while both do. */
  @Test
  void cellsThatShareARadioSleepTogether() {
    Sketch sketch = new Sketch().radio(100, 0, Switching.FREE);
    for (String name : List.of("a", "b")) {
      sketch.cell(name + 1, 0).cell(name + 2, 1).draws(0, 0, 0).on(0, 0);
    }
    Scripted run = Studies.run(promised(sketch.measured(40, 40, 40, 40), TuningTest::night), NAME);
    assertThat(stepsWithout("a2", run)).containsExactly(0, 1, 2, 3, 4, 5, 22, 23);
    assertThat(stepsWithout("b2", run)).containsExactly(0, 1, 2, 3, 4, 5, 22, 23);
  }

  @Test
  void sectorsGetHoursOfTheirOwn() {
    RadioNetwork network =
        Days.sector().cell("b1", 0).cell("b2", 1).point(15, 15, 0, 0).point(0, 0, 15, 15).network();
    IntFunction<double[]> mbps = hour -> new double[] {night(hour), night(hour - 12)};
    Scripted run = Studies.run(Days.of(network, 4, Days.HOUR_MS, mbps).promise(20, 1), NAME);
    assertThat(stepsWithout("a2", run)).containsExactly(0, 1, 2, 3, 4, 5, 22, 23);
    assertThat(stepsWithout("b2", run)).containsExactly(10, 11, 12, 13, 14, 15, 16, 17);
  }

  @Test
  void theWindowsTrafficOutagesAndForecastChangeNoRule() {
    Scripted other =
        promised(SECTOR, hour -> hour < 0 ? night(hour) : 70)
            .outage(0, 0, Days.HOUR_MS)
            .forecast(3, 2);
    assertThat(rules(other)).isEqualTo(rules(promised(SECTOR, TuningTest::night)));
  }

  /** Friday is fitted, and Thursday held out. Its night is too busy, and the load shows it late. */
  @Test
  void whatFailsOnAnotherDayIsNotAdvised() {
    Scripted script = promised(SECTOR, hour -> hour < -72 ? 30 : night(hour));
    Scripted thursday = promised(SECTOR, hour -> 30).run(Studies.of(script).create(NAME, 1));
    assertThat(brokenMbps(thursday)).isZero();
  }

  /**
   * The screening believes in cells of 80 Mbit/s, under which sleep would always keep the floor.
   */
  @Test
  void theTrueResponseHasTheLastWord() {
    RadioNetwork believed = Days.sector().point(255, 255).network();
    Simulation.Setup setup = promised(SECTOR, hour -> 30).setup();
    Supplier<UncoordinatedResponse> screening =
        () ->
            UncoordinatedResponse.of(
                SECTOR,
                c -> new EstimatedRates(SECTOR, new Interference(new RateEstimate(believed, c))));
    assertThat(new Tuning(setup, Rules.relation(SECTOR), screening, 1).rules())
        .allMatch(rule -> rule.own().load() == 0);
  }

  /** The lower cell alone has a load of 0.25 by night, 0.6 in the morning and 0.75 after it. */
  @ParameterizedTest
  @CsvSource({"1, 0.7, 12", "0.5, 0.5, 6"})
  void withoutAPromiseItGoesByTheLimitOnLoad(double maxLoad, double limit, int until) {
    IntToDoubleFunction mbps = hour -> Days.between(hour, 6, 12) ? 24 : night(hour);
    Scripted script = Days.hourly(SECTOR, 4, mbps).maxLoad(maxLoad);
    assertThat(rules(script).get(1).waking().load()).isLessThanOrEqualTo(limit);
    Scripted run = Studies.run(script, NAME);
    assertThat(stepsWithout("a2", run)).contains(0, until - 1, 23).doesNotContain(until, 21);
  }

  @Test
  void withoutTrafficACellSleepsAllDay() {
    assertThat(Studies.run(promised(SECTOR, hour -> 0), NAME).awake()).containsOnly("a1");
  }

  /** In overload every speed is zero, and so is every floor. */
  @Test
  void inOverloadNoMoreIsLostThanWithEveryCellAwake() {
    Scripted run = Studies.run(promised(SECTOR, hour -> 100), NAME);
    assertThat(run.awake()).containsOnly("a1 a2");
    assertThat(run.unmetMbps()).containsOnly(new double[] {20}, within(1e-9));
  }

  /** Steps of a minute are rehearsed ten apart, and a cell then waits as long before it sleeps. */
  @Test
  void shortStepsAreSampled() {
    IntFunction<double[]> mbps = minute -> new double[] {night(Math.floorDiv(minute, 60))};
    ShutdownRule rule = rules(Days.of(SECTOR, 1, 60_000, mbps).promise(20, 1)).get(1);
    assertThat(rule.own().durationMs()).isEqualTo(600_000);
    assertThat(rule.covering().durationMs()).isEqualTo(600_000);
    assertThat(rule.waking().durationMs()).isZero();
    assertThat(rule.own().load()).isPositive();
  }

  @Test
  void itNeedsADayOfTraffic() {
    Scripted script = promised(SECTOR, hour -> 0).history(new double[23][1]);
    assertThat(BuiltIn.RECOMMENDED.lack(Studies.of(script)))
        .hasValueSatisfying(lack -> assertThat(lack.fatal()).isTrue());
    assertThat(BuiltIn.RECOMMENDED.lack(Studies.of(script.history(new double[24][1])))).isEmpty();
  }
}
