package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowtide.importing.testing.Imported.at;

import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** How a draft finds a table's times, and the window that it makes of them. */
class TimesTest extends Drafting {
  /**
   * Each table has 1, 2 and 3 Mbit/s from 01:00 on. In a row, @ stands for the hour, # for the
   * next, and < for the last.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Date,Clock                    | 2026-03-16,0@:00                     | date: Date time: Clock?
          Day,Hour                      | 2026-03-16 00:00,@                   | hour: Hour
          Day,Hour                      | 2026-03-16,@                         | hour: Hour
          Day,Hour                      | 2026-03-16 00:00:00.000,@            | hour: Hour
          Day,Hour                      | 2026-03-16T00:00:00Z,@               | hour: Hour
          Day,Hour                      | 3/16/2026 0:00,@                     | hour: Hour
          Day,Hour                      | 3/16/2026 12:00:00 AM,@              | hour: Hour
          Day,Hour                      | 2026-03-16T00:00-01:00,<             | hour: Hour
          Day,Hour                      | 20260316,@                           | yyyyMMdd HH:mm
          Date,Hour,Minute              | 2026-03-16,0@:00,0                   | hour: Hour minute: Minute
          Date,End,Begin                | 2026-03-16,0#:00,0@:00               | time: Begin?
          End time,Start time           | 2026-03-16 0#:00,2026-03-16 0@:00    | time: "Start time"
          End time                      | 2026-03-16 0#:00                     | stamp: end?
          Date,Stop                     | 2026-03-16,0#:00                     | stamp: end?
          Date,Period                   | 2026-03-16,2026-03-16 0@:00          | time: Period
          Exported,Zeit                 | 2026-04-0@ 12:00,2026-03-16 0@:00    | time: Zeit
          Zeit,Dauer,Hour               | 2026-03-16 0@:00,01:00,7             | time: Zeit
          aaa                           | 2026-03-16 0@:00                     | time: aaa?
          Zeit                          | 202603160@                           | time_format: yyyyMMddHH?
          Zeit                          | 2026年3月16日 @:00                    | time_format: "yyyy年M月d日 H:mm"?
          """)
  void eachFormOfTimeGivesTheSameHours(String header, String row, String keys) {
    String rows =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                n ->
                    (";" + row + ",a,@,0.@")
                        .replace("@", "" + n)
                        .replace("#", "" + (n + 1))
                        .replace("<", "" + (n - 1)))
            .collect(Collectors.joining());
    assertThat(draft("t", header + ",cell,mbps,load" + rows))
        .contains(keys, "{duration: 3h, period: 1h, step: 1h}")
        .doesNotContain("duplicates");
    Imported imported = load();
    assertThat(imported.timeline.epochMs(0)).isEqualTo(at(1));
    assertThat(imported.demand(0)).containsExactly(1);
    assertThat(imported.offeredGbit()).isCloseTo(6 * 3.6, within(1e-9));
  }

  private static String series(int minutes, int rows, String values) {
    return IntStream.range(0, rows)
        .mapToObj(i -> ";" + LocalDateTime.of(2026, 3, 16, 0, 0).plusMinutes(minutes * i) + values)
        .collect(Collectors.joining());
  }

  /**
   * A period is a quarter of an hour or more, in whole steps. A meter keeps half of a short table
   * for its fit.
   */
  @ParameterizedTest
  @CsvSource({
    "10, 5, false, 50m, 20m, 10m",
    "15, 4, false, 1h, 15m, 15m",
    "60, 1, false, 1h, 1h, 1h",
    "60, 5, true, 2h, 1h, 1h",
    "60, 24, true, 12h, 1h, 1h",
    "60, 25, true, 1d, 1h, 1h"
  })
  void theWindowIsTheTableUpToADay(
      int minutes, int rows, boolean metered, String duration, String period, String step) {
    String table =
        "time,cell,mbps,load"
            + (metered ? ",Energy (Wh)" : "")
            + series(minutes, rows, metered ? ",a,1,0.1,200" : ",a,1,0.1");
    assertThat(draft("t", table))
        .contains("{duration: " + duration + ", period: " + period + ", step: " + step + "}");
  }

  @ParameterizedTest
  @CsvSource({"47, false", "48, true"})
  void aRecommendationNeedsTwoDays(int hours, boolean recommended) {
    String draft = draft("t", "time,cell,mbps,load" + series(60, hours, ",a,1,0.1"));
    assertThat(draft.contains("recommended-shutdown")).isEqualTo(recommended);
    assertThat(draft).contains("max_load: 0.7", "sleep-only, carrier-shutdown, as-operated");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-29, 0 1 3 4, Europe/Berlin",
    "2026-03-29, 1 2 4 5, Europe/Helsinki",
    "2026-03-08, 0 1 3 4, America/New_York",
    "2026-10-25, 0 1 1 2, Europe/London",
    "2026-10-25, 2 3 3 4, Europe/Helsinki",
    "2026-03-29, 0 1 2 3 4, UTC",
    "2026-03-29, 0 1 5 6 7, UTC",
    "2026-03-29, 3 4 5, UTC",
    "2026-03-16, 0 1 3 4, UTC",
    "2026-10-25, 3 4 4 5, UTC"
  })
  void anHourThatIsMissingOrRepeatedShowsTheZone(String date, String hours, String zone) {
    String rows =
        Stream.of(hours.split(" "))
            .map(hour -> ";" + date + " 0" + hour + ":00,a,1,0.1")
            .collect(Collectors.joining());
    assertThat(draft("t", "time,cell,mbps,load" + rows)).contains("time_zone: " + zone + "?");
  }

  @Test
  void timesWithAnOffsetNeedNoZone() {
    assertThat(draft("t", "time,cell,mbps,load" + series(60, 3, "Z,a,1,0.1")))
        .doesNotContain("time_zone", "time_format", "stamp:");
  }

  @ParameterizedTest
  @CsvSource({"99, true", "98, false"})
  void oneTimeInAHundredMayBeFaulty(int sound, boolean read) {
    String draft =
        draft("t", "time,cell,mbps,load" + series(60, sound, ",a,1,0.1") + ";soon,a,1,0.1");
    assertThat(draft.contains("in no known form")).isNotEqualTo(read);
  }

  @Test
  void timesInNoKnownFormAreTakenAsHours() {
    assertThat(draft("t", "time,mbps;first,1;second,2;third,2")).contains("{duration: 3h,");
  }

  /** Four quarters of an hour at 1, 2, 3 and 4 Mbit/s. In a row, # stands for the minute. */
  private static String quarters(String header, String row) {
    return header
        + ",cell,mbps,load"
        + IntStream.range(0, 4)
            .mapToObj(i -> ";" + row.replace("#", "" + 15 * i) + ",a," + (i + 1) + ",0." + (i + 1))
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-16 00:00:00,7,#",
        "2026-03-16 00:00:00,7.0,#.0",
        "2026-03-16 00:00:00,07:00,#"
      })
  void hoursAndMinutesBesideAMidnightNeedNoKey(String row) {
    assertThat(draft("t", quarters("Date,Hour,Minute", row))).contains("step: 15m");
    assertThat(load().offeredGbit()).isCloseTo(9, within(1e-9));
    Imported unnamed =
        new Workspace(folder)
            .config(
                "network: {rates: measured}",
                "traffic: {file: t}",
                "simulation: {duration: 1h, period: 15m, step: 15m}")
            .load();
    assertThat(unnamed.timeline.epochMs(0)).isEqualTo(at(7));
    assertThat(unnamed.offeredGbit()).isCloseTo(9, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-16 00:00:00,#", "2026-03-16 07:00:00,#"})
  void aPartOfTheTimeThatIsNotReadIsNeverAveragedAway(String row) {
    String cause = "'Minute' is not read as part of the time";
    assertThat(draft("t", quarters("Date,Minute", row)))
        .contains(cause)
        .doesNotContain("duplicates");
    new Workspace(folder).check().refused(cause);
  }

  @Test
  void pricesMayHaveTheirTimeInThreeColumns() {
    assertThat(
            draft("p", "Date,Hour,Minute,price;2026-03-16 00:00,0,0,0.1;2026-03-17 00:00,7,30,0.3"))
        .contains("tariff_file: path: p");
  }

  @Test
  void hoursBesideADateOfDigitsAreNamedIfTheyAreNotRead() {
    new Workspace(folder)
        .table("t", "date,hour,cell,mbps,load;20260316,1,a,1,0.1;20260316,2,a,2,0.2")
        .config("network: {rates: measured}", "traffic: {file: t, time_format: yyyyMMdd}")
        .check()
        .refused("'hour' is not read as part of the time");
  }
}
