package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.importing.testing.Workspace;

class TimeReaderTest {
  @TempDir Path folder;

  /** Returns each row's instant, and then the warnings. Local times are those of Tokyo, UTC + 9. */
  private List<String> read(String rows, String format) {
    Notes notes = new Notes();
    Table table =
        new Workspace(folder)
            .table("t", rows)
            .open("t", List.of(TimeReader.TIME, TimeReader.DATE, TimeReader.HOUR), notes);
    TimeReader times =
        new TimeReader(
            table, new Given<>(format, new Origin("", "format", false)), ZoneId.of("Asia/Tokyo"));
    List<String> found = new ArrayList<>();
    table.read(
        "times", row -> found.add(Instant.ofEpochMilli(times.read(row).epochMs()).toString()));
    found.add(
        times.sawLocalTimes()
            ? "local"
            : "stated " + times.statedZone().map(ZoneId::getId).orElse("nothing"));
    found.addAll(notes.warnings());
    return found;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time;2026-03-16 12:05 AM             | auto             | 2026-03-15T15:05:00Z     | local
          time;2026-03-16 12:05:07.25 PM       | auto             | 2026-03-16T03:05:07.250Z | local
          time;2026-03-16 9:00 pm              | auto             | 2026-03-16T12:00:00Z     | local
          time;2026-03-16 24:00                | auto             | 2026-03-16T15:00:00Z     | local
          time;2026-03-16 09:00 - 10:00        | auto             | 2026-03-16T00:00:00Z     | local
          time;Mon 16-Mar-26 09:00             | auto             | 2026-03-16T00:00:00Z     | local
          time;2026-03-16 09:00 -5:30          | auto             | 2026-03-16T14:30:00Z     | stated -05:30
          time;2026-03-16 09:00 GMT            | auto             | 2026-03-16T09:00:00Z     | stated Z
          time;2026-03-16 09:00 Europe/Rome    | auto             | 2026-03-16T08:00:00Z     | stated Europe/Rome
          time;03/04/2026 09:00                | day-first        | 2026-04-03T00:00:00Z     | local
          time;03/04/2026 09:00                | month-first      | 2026-03-04T00:00:00Z     | local
          time;04/04/2026 09:00                | auto             | 2026-04-04T00:00:00Z     | local
          time;12/03/2026 09:00;03/13/2026     | auto             | 2026-12-03T00:00:00Z     | local
          time;03/12/2026 09:00;13/03/2026     | auto             | 2026-12-03T00:00:00Z     | local
          time;03/04/2026;03/04/2026;13/04/2026 | auto            | 2026-04-02T15:00:00Z     | local
          time;03/04/26 09:00                  | day-first        | 2026-04-03T00:00:00Z     | local
          time;03/04/26 09:00                  | month-first      | 2026-03-04T00:00:00Z     | local
          time;86400                           | epoch-s          | 1970-01-02T00:00:00Z     | stated nothing
          time;86400                           | epoch-ms         | 1970-01-01T00:01:26.400Z | stated nothing
          time;100000000                       | auto             | 1973-03-03T09:46:40Z     | stated nothing
          time;1000000000000                   | auto             | 2001-09-09T01:46:40Z     | stated nothing
          time;20260316                        | yyyyMMdd         | 2026-03-15T15:00:00Z     | local
          time;16.03.26 09+0200                | dd.MM.yy HHZ     | 2026-03-16T07:00:00Z     | stated +02:00
          date,time;2026-03-16T00:00,09:30     | auto             | 2026-03-16T00:30:00Z     | local
          date,hour;2026-03-16,10;2026-03-16,24 | auto            | 2026-03-16T00:00:00Z     | local
          date,hour;2026-03-16,10;2026-03-16,0 | auto             | 2026-03-16T01:00:00Z     | local
          time,hour;2026-03-16 09:00,5         | auto             | 2026-03-16T00:00:00Z     | local
          time,hour;1000000000000,5            | auto             | 2001-09-09T01:46:40Z     | stated nothing
          """)
  void aTimeIsTheInstantThatWasMeant(String rows, String format, String instant, String zone) {
    assertThat(read(rows, format)).startsWith(instant).contains(zone);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time;2026-03-16 13:00 PM   | auto        | 12-hour clock
          time;2026-03-16 24:30      | auto        | no such day, time of day or offset
          time;03/13/2026            | day-first   | with the day first
          time;13/03/2026            | month-first | with the month first
          time;1899-12-31            | auto        | not from 1900 to 2999
          time;1990000000            | auto        | several things
          time;1990000000000         | auto        | several things
          time;1000000               | excel       | several things
          time;99999999999           | epoch-s     | after the year 3000
          time;16/03/26              | auto        | or the year
          time;20261316              | yyyyMMdd    | does not fit the pattern
          time;20260316 09           | yyyyMMdd hh | gives no time of day
          time;20260316              | yyyy{       | is neither one of
          """)
  void aTimeThatCannotBeReadSaysWhy(String rows, String format, String cause) {
    assertThatThrownBy(() -> read(rows, format))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time;03/04/2026 22:00;03/04/2026 23:00;04/04/2026 00:00 | read day first, since only that
          time;03/04/2026 22:00;03/04/2026 23:00;03/05/2026 00:00 | read month first, since only that
          time;03.04.2026 22:00                                   | dates with dots were read day first
          date,hour;2026-03-16,1;2026-03-16,24                    | numbered from 1 to 24
          """)
  void aGuessIsWarnedOf(String rows, String warning) {
    assertThat(read(rows, "auto")).last().asString().contains(warning);
  }

  @Test
  void aGuessedOrderIsTheOneThatIsRead() {
    assertThat(read("time;03/04/2026 22:00;03/04/2026 23:00;04/04/2026 00:00", "auto"))
        .startsWith("2026-04-03T13:00:00Z");
    assertThat(read("time;03.04.2026 22:00", "auto")).startsWith("2026-04-03T13:00:00Z");
    assertThat(read("time;2026-04-02 09:00;03/04/2026 09:00;13/04/2026 09:00", "auto"))
        .startsWith("2026-04-02T00:00:00Z", "2026-04-03T00:00:00Z");
  }

  @Test
  void manyRowsAtMidnightAreNoPlainDates() {
    assertThat(
            read("time,hour" + ";2026-03-16T00:00,0".repeat(200) + ";2026-03-16T09:30,9", "auto"))
        .endsWith("2026-03-16T00:30:00Z", "local");
  }

  @Test
  void aTimeOfDayAmongTheFirstRowsLeavesTheHoursUnread() {
    assertThat(read("time,hour;2026-03-15,5;2026-03-16,5;2026-03-16 09:30,5", "auto"))
        .endsWith("2026-03-16T00:30:00Z", "local");
  }

  @Test
  void aYearOfTwoDigitsStandsWhereTheDatesAreARunOfDays() {
    assertThat(read("time;5/14/26 9:00;5/15/26 9:00", "auto"))
        .startsWith("2026-05-14T00:00:00Z", "2026-05-15T00:00:00Z");
    assertThat(read("time;14.05.26 9:00;15.05.26 9:00", "auto")).startsWith("2026-05-14T00:00:00Z");
    assertThat(read("time;26-05-14 9:00;26-05-15 9:00", "auto")).startsWith("2026-05-14T00:00:00Z");
    assertThatThrownBy(() -> read("time;05/06/07 9:00", "auto"))
        .hasMessageContaining("day or the month");
  }
}
