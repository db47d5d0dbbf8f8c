package org.lowtide.importing.internal.starter;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.internal.tables.Vocabulary;

/** Which of a series' columns hold its traffic, and in what unit. */
final class TrafficColumns {
  /**
   * A usual capacity of an LTE cell, by which a unit is guessed, and the least and most that any
   * cell has.
   */
  private static final double USUAL_MBPS = 35;

  private static final double LEAST_MBPS = 1;
  private static final double MOST_MBPS = 3000;

  /** Traffic may rise for this many rows on end. */
  private static final int LEAST_RISES = 20;

  /** Traffic over load is at most this much higher in quiet rows than in busy ones. */
  private static final double OUTLASTS = 1.6;

  private static final List<String> VOLUMES =
      List.of("bit", "byte", "kbit", "kB", "Mbit", "MB", "Gbit", "GB");
  private static final List<String> RATES = List.of("bit/s", "kbit/s", "Mbit/s", "Gbit/s");

  /** A column with its unit, and whether a header or a vendor states that. */
  record Measured(Field field, Optional<Unit> unit, boolean stated) {}

  /** The columns that are named as traffic and behave so, the likeliest first. */
  final List<Measured> named;

  private final Measures measures;
  private final Optional<Share> load;
  private final Collection<int[]> cells;
  private final int rowCount;
  private final long intervalMs;

  TrafficColumns(Measures measures, Identity id, Times times) {
    this.measures = measures;
    load = measures.load;
    cells = id.rowsById();
    rowCount = id.byRow().size();
    intervalMs = times.intervalMs();
    named =
        measures
            .proposed(Roles.TRAFFIC)
            .filter(field -> load.filter(own -> own.field().index() == field.index()).isEmpty())
            .filter(field -> field.unit().isEmpty() || Measures.isTrafficByUnit(field))
            .filter(this::mayBeTraffic)
            .map(this::withUnit)
            .sorted(Comparator.comparing(this::onlyRepeatsARate))
            .toList();
  }

  /** Traffic rises with load. A speed falls with it, or stays. */
  private boolean mayBeTraffic(Field field) {
    return Double.isNaN(measures.withLoad(field))
        ? Roles.TRAFFIC.rank(field.header()) >= 0 || !field.suggests(Roles.USER_RATE)
        : measures.withLoad(field) > Measures.FOLLOWS;
  }

  private static double median(DoubleStream values) {
    return Vectors.median(values.filter(value -> value > 0 && Double.isFinite(value)))
        .orElse(Double.NaN);
  }

  private double toMbps(Unit unit) {
    return unit.factor() * (unit.kind() == Unit.Kind.RATE ? 1 : 1000.0 / intervalMs);
  }

  /** Returns the usual traffic over load in some rows, in the file's unit; NaN without load. */
  double capacity(Field field, int[] rows) {
    return load.map(
            own ->
                median(
                    Arrays.stream(rows)
                        .mapToDouble(row -> field.numbers()[row] / own.values()[row])))
        .orElse(Double.NaN);
  }

  double capacityMbps(Field field, Unit unit) {
    return capacity(field, Vectors.indices(rowCount)) * toMbps(unit);
  }

  boolean isAbsurd(Field field, Unit unit) {
    return capacityMbps(field, unit) < LEAST_MBPS || capacityMbps(field, unit) > MOST_MBPS;
  }

  static boolean isRate(Field field) {
    return field
        .unit()
        .map(unit -> unit.kind() == Unit.Kind.RATE)
        .orElse(field.header().matches("(?i).*(thp|thr|rate|bps).*"));
  }

  Measured withUnit(Field field) {
    Optional<Unit> vendors =
        Vocabulary.find(Roles.TRAFFIC.name(), field.header())
            .flatMap(entry -> Unit.of(entry.unit()))
            .filter(unit -> !isAbsurd(field, unit));
    Optional<Unit> stated = field.unit().or(() -> vendors);
    if (stated.isPresent() || Double.isNaN(capacity(field, Vectors.indices(rowCount)))) {
      return new Measured(field, stated, stated.isPresent());
    }
    Unit likeliest = likeliest(isRate(field) ? RATES : VOLUMES, unit -> capacityMbps(field, unit));
    return new Measured(field, Optional.of(likeliest), false);
  }

  /** Returns a column of users' speeds with its unit. */
  static Measured speed(Field field) {
    double usual = median(Arrays.stream(field.numbers()));
    Unit unit = field.unit().orElseGet(() -> likeliest(RATES, own -> own.factor() * usual));
    return new Measured(field, Optional.of(unit), field.unit().isPresent());
  }

  /** Returns the unit that gives a rate closest to the usual one, as a factor. */
  private static Unit likeliest(List<String> units, ToDoubleFunction<Unit> mbps) {
    return units.stream()
        .flatMap(name -> Unit.of(name).stream())
        .min(
            Comparator.comparingDouble(
                unit -> Math.abs(Math.log(mbps.applyAsDouble(unit) / USUAL_MBPS))))
        .orElseThrow();
  }

  /**
   * A "volume" that is a thousand times a rate in every row, whatever the rows' length, is that
   * rate.
   */
  private boolean onlyRepeatsARate(Measured own) {
    return !own.stated
        && !isRate(own.field)
        && measures
            .proposed(Roles.TRAFFIC)
            .filter(TrafficColumns::isRate)
            .anyMatch(
                rate ->
                    IntStream.range(0, rowCount)
                        .allMatch(
                            row ->
                                Math.abs(own.field.numbers()[row] - 1000 * rate.numbers()[row])
                                    <= 1e-4 * own.field.numbers()[row]));
  }

  /**
   * Returns whether a column hardly ever falls from one row of a cell to the next, as a running
   * total does.
   */
  boolean onlyRises(Field field, long[] timesMs) {
    double[] steps =
        cells.stream()
            .map(rows -> Vectors.descending(rows, row -> (double) -timesMs[row]))
            .flatMapToDouble(
                rows ->
                    IntStream.range(1, rows.length)
                        .mapToDouble(i -> field.numbers()[rows[i]] - field.numbers()[rows[i - 1]]))
            .filter(step -> step != 0 && !Double.isNaN(step))
            .toArray();
    return timesMs.length > LEAST_RISES * cells.size()
        && Arrays.stream(steps).filter(step -> step > 0).count() > 0.9 * steps.length;
  }

  /**
   * Returns whether a column stays high while the load is low, as a speed while sending does.
   * Traffic falls in step.
   */
  boolean outlastsLoad(Field field) {
    if (load.isEmpty()) {
      return false;
    }
    double[] share = load.get().values();
    return median(cells.stream().mapToDouble(rows -> quietOverBusy(field, rows, share))) > OUTLASTS;
  }

  /**
   * Returns a cell's traffic over load in its quietest quarter of rows, over that in its busiest.
   */
  private double quietOverBusy(Field field, int[] all, double[] share) {
    int[] rows =
        Vectors.descending(
            Arrays.stream(all).filter(row -> share[row] > 0).toArray(), row -> share[row]);
    return capacity(field, Arrays.copyOfRange(rows, 3 * rows.length / 4, rows.length))
        / capacity(field, Arrays.copyOf(rows, rows.length / 4));
  }

  /**
   * Returns another column that is as likely to be the traffic as the first, and would give another
   * total.
   */
  Optional<Measured> rival() {
    Measured first = named.get(0);
    ToDoubleFunction<Measured> total =
        own -> own.field.range().getSum() * own.unit.map(this::toMbps).orElse(1.0);
    return named.stream()
        .skip(1)
        .filter(own -> own.field.rank(Roles.TRAFFIC) == first.field.rank(Roles.TRAFFIC))
        .filter(own -> Measures.differ(total.applyAsDouble(own), total.applyAsDouble(first)))
        .findFirst();
  }

  /**
   * Returns the columns that could be the traffic, though no header says so, the likeliest first.
   */
  List<Field> unnamed() {
    return measures.numeric.stream()
        .filter(field -> load.isEmpty() || (Measures.isTrafficByUnit(field) && mayBeTraffic(field)))
        .filter(
            field ->
                !field.suggests(Roles.USER_RATE)
                    && !Vocabulary.names("not demand_mbps", field.header()))
        .sorted(
            Comparator.comparing((Field field) -> !Measures.isTrafficByUnit(field))
                .thenComparingInt(field -> -field.index()))
        .toList();
  }
}
