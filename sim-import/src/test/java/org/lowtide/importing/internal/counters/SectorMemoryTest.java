package org.lowtide.importing.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowtide.importing.testing.Imported.at;

import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.testing.Workspace;

/** What the rows of one sector teach. Its cells are a and b, and no row fades. */
class SectorMemoryTest {
  @TempDir Path folder;

  /** Each row is an hour, a cell, its traffic, load, speed, and shares asleep and muted. */
  private SectorMemory after(int hours, String... rows) {
    Counters counters =
        new Workspace(folder)
            .table("cells", "cell,sector;a,s;b,s")
            .table(
                "t",
                "time,cell,mbps,load,user_mbps,asleep,muted;"
                    + Stream.of(rows)
                        .map(SectorMemoryTest::stamped)
                        .collect(Collectors.joining(";")))
            .config(
                "network: {rates: measured, cells: cells}",
                "traffic: {file: t, interval: 1h}",
                "simulation: {duration: 1h, period: 1h, step: 1h}")
            .load()
            .counters();
    SectorMemory memory = new SectorMemory(counters, new int[] {0, 1}, new double[] {0.5, 0.5}, 1);
    IntStream.range(0, hours).forEach(hour -> memory.addRow(at(hour), at(hour + 1)));
    return memory;
  }

  private static String stamped(String row) {
    String[] parts = row.split(",", 2);
    return Instant.ofEpochMilli(at(Integer.parseInt(parts[0]))) + "," + parts[1];
  }

  /** A load of 0.2 in half of the hour is 0.4 while it lasts. That leaves 12 of 20 Mbit/s idle. */
  @Test
  void speedIsLearntAtTheLoadOfTheTimeAwake() {
    assertThat(after(1, "0,a,4,0.2,18,0.5,0", "0,b,4,0.2,9,0,0").speedFactor(0))
        .isCloseTo(1.5, within(1e-6));
  }

  /**
   * Unmuted, a carries 20 Mbit/s, and gives 40 when idle. Then it is awake for half of an hour, and
   * muted for half of that. Its load of 0.35 would carry 7 Mbit/s, of which 2 went unmuted, so the
   * other 2 took the room of 5. Its users got 9 Mbit/s, the mean of 12 and 6.
   */
  @Test
  void mutingTeachesOnceItComesAgainOnAnotherDay() {
    String[] rows = {
      "0,a,10,0.5,20,0,0", "0,b,4,0.2,9,0,0",
      "1,a,4,0.35,9,0.5,0.25", "1,b,4,0.2,9,0,0",
      "25,a,4,0.35,9,0.5,0.25", "25,b,4,0.2,9,0,0"
    };
    assertThat(after(25, rows).mutedRatio(0)).isEqualTo(0.5);
    assertThat(after(26, rows).mutedRatio(0)).isCloseTo(0.4, within(1e-6));
    assertThat(after(26, rows).mutedSpeedRatio(0)).isCloseTo(0.5, within(1e-6));
  }

  /** The 2 Mbit/s that went muted are taken to have used the room of 4. */
  @Test
  void aCellThatWasNeverSeenUnmutedHasTheCapacityThatIsAssumed() {
    assertThat(after(1, "0,a,8,0.5,9,0,0.25", "0,b,4,0.2,9,0,0").capacityMbps[0])
        .isCloseTo(20, within(1e-6));
  }

  /** Only the first row has both cells awake throughout. There a has 3 / 4 of the traffic. */
  @Test
  void theUsualShareComesFromRowsWithEveryCellAwake() {
    SectorMemory memory =
        after(
            3,
            "0,a,6,0.3,9,0,0",
            "0,b,2,0.1,9,0,0",
            "1,a,8,0.4,9,0,0",
            "1,b,0,0,,1,0",
            "2,a,8,0.4,9,0,0",
            "2,b,1,0.05,9,0.5,0");
    assertThat(memory.popularity(0, 0.5)).isCloseTo(1.5, within(1e-6));
  }

  @Test
  void aCellThatWasNeverAwakeBesideTheOtherIsAsPopularAsItsCapacity() {
    SectorMemory memory = after(1, "0,a,8,0.4,9,0,0", "0,b,0,0,,1,0");
    assertThat(Vectors.of(2, i -> memory.popularity(i, 0.5)))
        .containsExactly(new double[] {1, 1}, within(1e-6));
  }
}
