package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.settings.TrafficFileSettings.Silence;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.input.RowGrid;

/**
 * Tells one cell's sleep, failures and lost reports apart. A sleeping cell often stays available,
 * with empty counters or a counter of its own. A failed one is unavailable, often with its site,
 * and its meter reads nothing. A lost report is empty for the whole sector.
 */
final class Diagnosis {
  /**
   * What else is known.
   *
   * @param sector the rows of the cells of its sector, its own among them
   * @param site the same for its site
   * @param meter gives its meter's readings
   * @param ownMeter whether that measures this cell alone
   * @param pinned whether the config says that it never sleeps
   * @param expected the rows in which its sector, if in service, should have reported
   */
  record Context(
      List<CellRows> sector,
      List<CellRows> site,
      Supplier<MeterEvidence> meter,
      boolean ownMeter,
      boolean pinned,
      BitSet expected) {}

  /** A cell that was down for this share of a row has no traffic if its counters are empty. */
  private static final double MOSTLY = 0.5;

  private final TrafficFileSettings keys;
  private final RowGrid grid;
  private final CellRows own;
  private final Context context;
  private final double[] asleep;
  private final double[] failed;
  private final BitSet lost = new BitSet();
  private final BitSet filled = new BitSet();
  private final BitSet guessed = new BitSet();
  private @Nullable MeterEvidence meter;
  private double quietW;

  private Diagnosis(TrafficFileSettings keys, RowGrid grid, CellRows own, Context context) {
    this.keys = keys;
    this.grid = grid;
    this.own = own;
    this.context = context;
    asleep = Vectors.of(grid.rows(), own::statedAsleep);
    failed = new double[grid.rows()];
  }

  /** Reads a cell's rows. Without loads in the table, its empty rows are mere gaps. */
  static Downtime of(
      TrafficFileSettings keys, RowGrid grid, CellRows own, Context context, boolean hasLoads) {
    Diagnosis diagnosis = new Diagnosis(keys, grid, own, context);
    diagnosis.readUnavailableRows();
    if (hasLoads) {
      diagnosis.readZeros();
      diagnosis.readEmptyRows();
    }
    return Downtime.of(
        diagnosis.asleep, diagnosis.failed, diagnosis.lost, diagnosis.filled, diagnosis.guessed);
  }

  private MeterEvidence meter() {
    if (meter == null) {
      meter = context.meter.get();
      quietW =
          meter.quietW(
              row -> !own.isEmpty(row) && own.unavailable(row) + own.statedAsleep(row) == 0);
    }
    return meter;
  }

  private boolean isDead(int row) {
    return meter().readsNothing(row, quietW);
  }

  private interface Spell {
    void read(int from, int to);
  }

  private static void forEachSpell(BitSet rows, Spell spell) {
    for (int from = rows.nextSetBit(0);
        from >= 0;
        from = rows.nextSetBit(rows.nextClearBit(from))) {
      spell.read(from, rows.nextClearBit(from));
    }
  }

  /** Some vendors count sleep as unavailable too, so only the rest is to be explained. */
  private void readUnavailableRows() {
    double[] down =
        Vectors.of(grid.rows(), row -> Math.max(0, own.unavailable(row) - own.statedAsleep(row)));
    BitSet rows = Sets.where(down.length, row -> down[row] > 0);
    boolean countsSleep = Arrays.stream(own.asleep()).anyMatch(share -> !Double.isNaN(share));
    if (keys.unavailableRows() == Silence.FAILURE
        || (keys.unavailableRows() == Silence.AUTO && countsSleep)) {
      rows.stream().forEach(row -> failed[row] = down[row]);
    } else if (keys.unavailableRows() == Silence.AUTO && !rows.isEmpty()) {
      Stream.of(context.sector, context.site)
          .filter(cells -> cells.size() > 1)
          .forEach(this::readCommonFailures);
      forEachSpell(rows, (from, to) -> readPowerCuts(down, from, to));
    }
    rows.stream().forEach(row -> asleep[row] += Math.max(0, down[row] - failed[row]));
  }

  /** Cells that are all down together have failed, unless that happens on most days. */
  private void readCommonFailures(List<CellRows> cells) {
    double[] common =
        Vectors.of(
            grid.rows(),
            row -> cells.stream().mapToDouble(cell -> cell.unavailable(row)).min().orElse(0));
    long days =
        IntStream.range(0, common.length)
            .filter(row -> common[row] > 0)
            .mapToLong(row -> row * grid.intervalMs() / Timeline.DAY_MS)
            .distinct()
            .count();
    boolean habit = days > 2 && 2 * days * Timeline.DAY_MS > grid.rows() * grid.intervalMs();
    if (!habit) {
      Arrays.setAll(failed, row -> Math.max(failed[row], common[row]));
    }
  }

  /** A cut begins and ends within rows, of which the meter reads a part. */
  private void readPowerCuts(double[] down, int from, int to) {
    long dead = meter().around(from, to).filter(this::isDead).count();
    boolean throughout =
        dead > 0 && dead >= IntStream.range(from, to).filter(row -> down[row] == 1).count();
    for (int row = from; dead > 0 && row < to; row++) {
      boolean edge =
          down[row] < 1 && ((row > from && isDead(row - 1)) || (row + 1 < to && isDead(row + 1)));
      if (throughout || edge || isDead(row)) {
        failed[row] = down[row];
      }
    }
  }

  /** A cell that reports zeros while its meter reads nothing is not in service. */
  private void readZeros() {
    IntStream.range(0, grid.rows())
        .filter(
            row ->
                own.isZero(row)
                    && asleep[row] + failed[row] == 0
                    && keys.unavailableRows() != Silence.SLEEP
                    && isDead(row))
        .forEach(row -> failed[row] = 1);
  }

  private void readEmptyRows() {
    BitSet empty = Sets.where(grid.rows(), own::isEmpty);
    filled.or(
        Sets.where(grid.rows(), row -> empty.get(row) && asleep[row] + failed[row] >= MOSTLY));
    BitSet open = Sets.minus(empty, filled);
    BitSet alone =
        Sets.where(
            grid.rows(),
            row -> open.get(row) && context.sector.stream().anyMatch(cell -> !cell.isEmpty(row)));
    Silence[] readings = new Silence[grid.rows()];
    Arrays.fill(readings, keys.emptyRows() == Silence.AUTO ? Silence.LOST : keys.emptyRows());
    if (keys.emptyRows() == Silence.AUTO) {
      forEachSpell(alone, (from, to) -> Arrays.fill(readings, from, to, silentAlone(from, to)));
      BitSet missing = Sets.minus(alone, own.blank());
      Sets.minus(missing, habitual(missing)).stream()
          .filter(row -> readings[row] == Silence.SLEEP)
          .forEach(row -> readings[row] = Silence.LOST);
      absent(Sets.minus(open, alone)).stream().forEach(row -> readings[row] = Silence.FAILURE);
      open.stream().filter(this::isDead).forEach(row -> readings[row] = Silence.FAILURE);
    }
    open.stream().forEach(row -> take(row, readings[row], alone.get(row) && !own.blank().get(row)));
  }

  /**
   * Returns those of some missing rows that are missing at the same time on most days, while for a
   * quarter of the day none ever is. Some exports leave out the rows of a sleeping cell, but most
   * missing rows are lost.
   */
  private BitSet habitual(BitSet missing) {
    int perDay = (int) Math.max(1, Timeline.DAY_MS / grid.intervalMs());
    int[] days = new int[perDay];
    missing.stream().forEach(row -> days[row % perDay]++);
    boolean regular = Arrays.stream(days).filter(count -> count == 0).count() * 4 >= perDay;
    IntPredicate often =
        row -> days[Math.floorMod(row, perDay)] > Math.max(1, grid.rows() / perDay / 2);
    BitSet found = new BitSet();
    forEachSpell(
        missing,
        (from, to) -> found.set(from, to, regular && IntStream.range(from, to).anyMatch(often)));
    return found;
  }

  /**
   * Returns those of a sector's silent rows in which it counts as out of service: before its first
   * report, or for more than a day. Its traffic is then unknown, so no saving may rest on it.
   */
  private BitSet absent(BitSet silent) {
    BitSet found = new BitSet();
    forEachSpell(silent, (from, to) -> found.set(from, to, from == 0 || outlastsADay(from, to)));
    return Sets.common(found, context.expected);
  }

  private boolean outlastsADay(int from, int to) {
    return (to - from) * grid.intervalMs() > Timeline.DAY_MS;
  }

  /** Says why the cell reported nothing while others of its sector did. */
  private Silence silentAlone(int from, int to) {
    boolean deniesSleep = IntStream.range(from, to).allMatch(row -> own.asleep()[row] < MOSTLY);
    if (context.pinned
        || deniesSleep
        || (context.ownMeter && meter().showsNoDip(from, to, quietW))) {
      return Silence.LOST;
    }
    // No rule keeps a cell asleep through a day's peak, so such a cell is not in service.
    return outlastsADay(from, to) || to - from == grid.rows() ? Silence.FAILURE : Silence.SLEEP;
  }

  /** Returns whether the cell slept at this time on the day before, or else in the row before. */
  private boolean usuallySleeps(int row) {
    int perDay = (int) Math.max(1, Timeline.DAY_MS / grid.intervalMs());
    return row > 0 && asleep[row >= perDay ? row - perDay : row - 1] == 1;
  }

  private void take(int row, Silence found, boolean missingAlone) {
    boolean habit =
        Double.isNaN(own.asleep()[row]) && asleep[row] + failed[row] == 0 && usuallySleeps(row);
    Silence reading =
        found == Silence.LOST && missingAlone && habit && keys.emptyRows() == Silence.AUTO
            ? Silence.SLEEP
            : found;
    if (reading == Silence.LOST) {
      lost.set(row);
      asleep[row] = habit ? 1 : asleep[row];
    } else {
      filled.set(row);
      guessed.set(row);
      asleep[row] = reading == Silence.SLEEP ? 1 : 0;
      failed[row] = 1 - asleep[row];
    }
  }
}
