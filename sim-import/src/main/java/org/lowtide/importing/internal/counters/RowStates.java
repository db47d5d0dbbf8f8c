package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.input.RowGrid;
import org.lowtide.importing.internal.input.Samples;
import org.lowtide.importing.internal.input.TrafficTable;
import org.lowtide.importing.internal.network.LoadedNetwork;

/** What every cell did in every row of the counters: awake, muted, asleep or out of service. */
public final class RowStates {
  /** A state that comes back after this long is a habit. A single spell may as well be a fault. */
  public static final long ANOTHER_DAY_MS = 20 * 3_600_000L;

  /** Zeros in more than this share of the rows are worth a word. */
  private static final double NOTABLE_ZEROS = 0.01;

  final RowGrid grid;
  private final Downtime[] cells;

  private final boolean stated;

  private RowStates(RowGrid grid, Downtime[] cells, boolean stated) {
    this.stated = stated;
    this.grid = grid;
    this.cells = cells;
  }

  /** Reads a table that has a series for each cell, and says how many rows were read as what. */
  static RowStates of(
      TrafficFileSettings keys,
      TrafficTable source,
      LoadedNetwork loaded,
      Optional<MeterTable> meter,
      Notes notes) {
    RowGrid grid = RowGrid.of(keys, source);
    RadioNetwork network = loaded.network();
    Downtime[] cells = new Downtime[network.cellCount()];
    Arrays.fill(cells, Downtime.NONE);
    RowStates states =
        new RowStates(
            grid,
            cells,
            source.layout().read().contains(Roles.ASLEEP)
                || keys.unavailableRows() == TrafficFileSettings.Silence.SLEEP
                || keys.emptyRows() == TrafficFileSettings.Silence.SLEEP);
    if (source.layout().read().stream().allMatch(Roles.TRAFFIC::equals) || grid.rows() == 0) {
      return states;
    }
    if ((double) grid.rows() * cells.length > 2.0 * Limits.TRAFFIC_VALUES) {
      throw source
          .table()
          .error(
              "its times span "
                  + Words.count(grid.rows(), "row")
                  + " for each cell, most of them missing. Look for a stray time, or set"
                  + " traffic.interval");
    }
    boolean hasLoads = source.layout().read().contains(Roles.LOAD);
    IntFunction<CellRows> reader = CellRows.reader(source, grid);
    Transitions transitions = new Transitions(network);
    // On a radio map, a cell without counters still serves and interferes.
    BitSet expected = loaded.closedSectors().length > 0 ? reported(source, grid) : new BitSet();
    long zeros = 0;
    for (int[] site : loaded.sites().values()) {
      List<CellRows> rows = Arrays.stream(site).mapToObj(reader).toList();
      for (int i = 0; i < site.length; i++) {
        int b = site[i];
        List<CellRows> sector =
            IntStream.range(0, site.length)
                .filter(j -> network.sectorId(site[j]).equals(network.sectorId(b)))
                .mapToObj(rows::get)
                .toList();
        Diagnosis.Context context =
            new Diagnosis.Context(
                sector,
                rows,
                () -> MeterEvidence.of(meter.flatMap(own -> own.ofRadio(network.radio(b))), grid),
                meter.filter(own -> !own.bySite).isPresent()
                    && network.radio(b) >= 0
                    && network.cellsOf(network.radio(b)).length == 1,
                transitions.isPinned(b),
                expected);
        cells[b] = Diagnosis.of(keys, grid, rows.get(i), context, hasLoads);
        zeros += states.idleBesideTraffic(b, rows.get(i), sector);
      }
    }
    double perMuted = new Shares(source, grid.intervalMs()).factor(Roles.MUTED);
    source
        .series(Roles.MUTED)
        .forEach((b, rows) -> cells[b] = cells[b].withMuted(grid.values(rows, perMuted)));
    states.describe(source, notes);
    if (hasLoads
        && !source.layout().read().contains(Roles.ASLEEP)
        && !source.table().isNamed(Roles.ASLEEP)
        && zeros > NOTABLE_ZEROS * grid.rows() * cells.length) {
      source
          .table()
          .doubt(
              Words.count(zeros, "row")
                  + " with zero traffic and load, beside cells of the sector that have some, count"
                  + " as awake. If they are sleep, its saving is offered again: name a column with "
                  + source.table().key("columns.asleep")
                  + ", or list the zero in traffic.missing. If they are not, set that column to"
                  + " 'off'");
    }
    return states;
  }

  /** Returns the rows that any cell has. The others are a gap in the export. */
  private static BitSet reported(TrafficTable source, RowGrid grid) {
    BitSet rows = new BitSet();
    for (Samples.Sorted series : source.series(source.layout().read().get(0)).values()) {
      double[] values = grid.values(series, 1);
      rows.or(Sets.where(values.length, row -> !Double.isNaN(values[row])));
      if (rows.cardinality() == values.length) {
        break;
      }
    }
    return rows;
  }

  private long idleBesideTraffic(int cell, CellRows own, List<CellRows> sector) {
    return IntStream.range(0, grid.rows())
        .filter(
            row ->
                own.isZero(row)
                    && cells[cell].awake(row) == 1
                    && sector.stream().anyMatch(other -> other.traffic()[row] > 0))
        .count();
  }

  private long count(BiPredicate<Downtime, Integer> test) {
    return Stream.of(cells)
        .mapToLong(
            cell -> IntStream.range(0, grid.rows()).filter(row -> test.test(cell, row)).count())
        .sum();
  }

  private void describe(TrafficTable source, Notes notes) {
    long failed = count((cell, row) -> cell.failed(row) > 0);
    long lost = count((cell, row) -> cell.lost().get(row));
    long inferred = count((cell, row) -> cell.asleep(row) > 0 && cell.guessed().get(row));
    String counts =
        Words.format(
            "%s read as sleep (%,d only for being empty), %,d as failure and %,d as lost reports",
            Words.count(count((cell, row) -> cell.asleep(row) > 0 && !cell.lost().get(row)), "row"),
            inferred,
            failed,
            lost);
    notes.fact("states", counts);
    if (!everMuted().isEmpty()) {
      notes.fact(
          "",
          Words.count(count((cell, row) -> cell.muted(row) > 0), "row")
              + " with muting, in "
              + Words.count(everMuted().cardinality(), "cell"));
    }
    if (failed + inferred > 0) {
      source
          .table()
          .warn(counts + ". traffic.unavailable_rows and traffic.empty_rows say otherwise");
    }
  }

  /** Returns the table with zeros in the empty rows in which a cell carried nothing. */
  TrafficTable filled(TrafficTable source) {
    Map<Integer, long[]> stampsMs = new TreeMap<>();
    for (int b = 0; b < cells.length; b++) {
      if (!cells[b].filled().isEmpty()) {
        stampsMs.put(
            b,
            cells[b].filled().stream()
                .mapToLong(row -> grid.startMs(row) + grid.lagMs())
                .toArray());
      }
    }
    return source.withZeros(stampsMs);
  }

  Downtime of(int cell) {
    return cells[cell];
  }

  /** Returns whether a column or a key says what is sleep. */
  public boolean isSleepStated() {
    return stated;
  }

  /** Returns whether any cell ever slept. */
  public boolean showsSleep() {
    return Stream.of(cells).anyMatch(cell -> cell.asleep().length > 0);
  }

  /** Returns the share of a time for which a cell slept. */
  public double asleep(int cell, long fromMs, long toMs) {
    return cells[cell].asleep().length == 0 ? 0 : mean(cells[cell]::asleep, fromMs, toMs);
  }

  /** Returns the cells that were ever muted. */
  public BitSet everMuted() {
    return Sets.where(cells.length, b -> cells[b].muted().length > 0);
  }

  /**
   * Returns the end of the first row in which a cell mutes again on another day; never, if it does
   * not.
   */
  public long mutingRecursMs(int cell) {
    int[] rows =
        IntStream.range(0, cells[cell].muted().length)
            .filter(row -> cells[cell].muted(row) > 0)
            .toArray();
    return Arrays.stream(rows)
        .filter(row -> grid.startMs(row) - grid.startMs(rows[0]) >= ANOTHER_DAY_MS)
        .mapToLong(row -> grid.startMs(row + 1))
        .findFirst()
        .orElse(Long.MAX_VALUE);
  }

  /** Returns the share of a time for which a cell was muted. */
  public double muted(int cell, long fromMs, long toMs) {
    return cells[cell].muted().length == 0 ? 0 : mean(cells[cell]::muted, fromMs, toMs);
  }

  /** Returns the share of a time for which a cell was out of service. */
  public double failed(int cell, long fromMs, long toMs) {
    return cells[cell].failed().length == 0 ? 0 : mean(cells[cell]::failed, fromMs, toMs);
  }

  private double mean(IntToDoubleFunction byRow, long fromMs, long toMs) {
    double sum = 0;
    for (int row = Math.max(0, grid.row(fromMs));
        row < grid.rows() && grid.startMs(row) < toMs;
        row++) {
      sum +=
          byRow.applyAsDouble(row)
              * (Math.min(toMs, grid.startMs(row + 1)) - Math.max(fromMs, grid.startMs(row)));
    }
    return sum / (toMs - fromMs);
  }
}
