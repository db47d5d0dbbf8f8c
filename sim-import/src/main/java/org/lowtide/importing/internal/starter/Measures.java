package org.lowtide.importing.internal.starter;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * Which of a series' columns hold its load and its traffic. A header proposes, and the values
 * decide.
 */
final class Measures {
  /**
   * A usual capacity of an LTE cell, by which a unit is guessed, and the least and most that any
   * cell has.
   */
  private static final double USUAL_MBPS = 35;

  private static final double LEAST_MBPS = 1;
  private static final double MOST_MBPS = 3000;

  /** Traffic follows load at least this closely, as a correlation within each cell. */
  private static final double FOLLOWS = 0.2;

  /** Two readings whose totals lie this close give one result. */
  private static final double ALIKE = 1.03;

  /** Traffic may rise for this many rows on end. */
  private static final int LEAST_RISES = 20;

  /** Traffic over load is at most this much higher in quiet rows than in busy ones. */
  private static final double OUTLASTS = 1.6;

  private static final List<String> VOLUMES =
      List.of("bit", "byte", "kbit", "kB", "Mbit", "MB", "Gbit", "GB");
  private static final List<String> RATES = List.of("bit/s", "kbit/s", "Mbit/s", "Gbit/s");

  /** Traffic with its unit, and whether a header or a vendor states that. */
  record Traffic(Field field, Optional<Unit> unit, boolean stated) {}

  final Optional<Share> load;
  final List<Traffic> traffic;

  private final Survey survey;
  private final Collection<int[]> cells;
  private final long intervalMs;
  private final List<Field> numeric;

  Measures(Survey survey, Identity id, Times times) {
    this.survey = survey;
    cells = id.rowsById();
    intervalMs = times.intervalMs();
    Set<Integer> taken =
        Stream.concat(id.fields().stream(), times.columns().values().stream())
            .map(Field::index)
            .collect(Collectors.toSet());
    numeric =
        survey.fields.stream()
            .filter(field -> !taken.contains(field.index()) && field.isNumeric())
            .toList();
    load =
        proposed(Roles.LOAD)
            .flatMap(field -> Share.ofLoad(field, numeric).stream())
            .min(Comparator.comparing(own -> !own.sure()))
            .or(this::loadByValues);
    traffic =
        proposed(Roles.TRAFFIC)
            .filter(field -> load.filter(own -> own.field().index() == field.index()).isEmpty())
            .filter(
                field ->
                    field
                        .unit()
                        .map(unit -> Roles.TRAFFIC.kinds().contains(unit.kind()))
                        .orElse(true))
            .filter(this::mayBeTraffic)
            .map(this::withUnit)
            .sorted(Comparator.comparing(this::onlyRepeatsARate))
            .toList();
  }

  private Stream<Field> proposed(Role role) {
    return survey
        .proposed(role, field -> numeric.stream().anyMatch(own -> own.index() == field.index()))
        .stream();
  }

  /** In an unknown language, the one column in per cent that a traffic follows is the load. */
  private Optional<Share> loadByValues() {
    return numeric.stream()
        .filter(
            field ->
                field.unit().filter(unit -> unit.kind() == Unit.Kind.SHARE).isPresent()
                    && !Vocabulary.knows(field.header()))
        .flatMap(field -> Share.ofLoad(field, numeric).stream())
        .filter(
            own ->
                numeric.stream()
                    .anyMatch(
                        other ->
                            isTrafficByUnit(other)
                                && correlation(other.numbers(), own.values()) > 0.5))
        .map(own -> new Share(own.field(), own.over(), own.values(), false))
        .findFirst();
  }

  private static boolean isTrafficByUnit(Field field) {
    return field.unit().filter(unit -> Roles.TRAFFIC.kinds().contains(unit.kind())).isPresent();
  }

  /** Returns the correlation within cells; NaN if either never varies. */
  private double correlation(double[] one, double[] other) {
    double[] sums = new double[3];
    for (int[] all : cells) {
      int[] rows =
          Arrays.stream(all)
              .filter(row -> Double.isFinite(one[row] + other[row]) && other[row] > 0)
              .toArray();
      double oneMean = Arrays.stream(rows).mapToDouble(row -> one[row]).average().orElse(0);
      double otherMean = Arrays.stream(rows).mapToDouble(row -> other[row]).average().orElse(0);
      for (int row : oneMean > 0 ? rows : new int[0]) {
        double a = one[row] / oneMean - 1;
        double b = other[row] / otherMean - 1;
        Vectors.add(sums, new double[] {a * b, a * a, b * b}, 1);
      }
    }
    return sums[2] < 1e-12 ? Double.NaN : sums[0] / Math.sqrt(Math.max(1e-12, sums[1]) * sums[2]);
  }

  /** Returns another column whose header says as much as the load's, and whose values differ. */
  Optional<Share> rivalLoad() {
    return load.flatMap(
        first ->
            proposed(Roles.LOAD)
                .filter(field -> field.rank(Roles.LOAD) == first.field().rank(Roles.LOAD))
                .flatMap(field -> Share.ofLoad(field, numeric).stream())
                .filter(own -> differ(own.sum(), first.sum()))
                .findFirst());
  }

  /** Returns whether two totals would give different results. */
  private static boolean differ(double one, double other) {
    return Math.abs(Math.log(one / other)) > Math.log(ALIKE);
  }

  /** Returns how closely a column follows the load; NaN if nothing can tell. */
  double withLoad(Field field) {
    return load.map(own -> correlation(field.numbers(), own.values())).orElse(Double.NaN);
  }

  /** Traffic rises with load. A speed falls with it, or stays. */
  private boolean mayBeTraffic(Field field) {
    return Double.isNaN(withLoad(field))
        ? Roles.TRAFFIC.rank(field.header()) >= 0 || !field.suggests(Roles.USER_RATE)
        : withLoad(field) > FOLLOWS;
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
    return capacity(field, Vectors.indices(survey.rows)) * toMbps(unit);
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

  Traffic withUnit(Field field) {
    Optional<Unit> vendors =
        Vocabulary.find(Roles.TRAFFIC.name(), field.header())
            .flatMap(entry -> Unit.of(entry.unit()))
            .filter(unit -> !isAbsurd(field, unit));
    Optional<Unit> stated = field.unit().or(() -> vendors);
    if (stated.isPresent() || Double.isNaN(capacity(field, Vectors.indices(survey.rows)))) {
      return new Traffic(field, stated, stated.isPresent());
    }
    return new Traffic(
        field,
        (isRate(field) ? RATES : VOLUMES)
            .stream()
                .flatMap(name -> Unit.of(name).stream())
                .min(
                    Comparator.comparingDouble(
                        unit -> Math.abs(Math.log(capacityMbps(field, unit) / USUAL_MBPS)))),
        false);
  }

  /**
   * A "volume" that is a thousand times a rate in every row, whatever the rows' length, is that
   * rate.
   */
  private boolean onlyRepeatsARate(Traffic own) {
    return !own.stated
        && !isRate(own.field)
        && proposed(Roles.TRAFFIC)
            .filter(Measures::isRate)
            .anyMatch(
                rate ->
                    IntStream.range(0, survey.rows)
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
    return median(
            cells.stream()
                .map(
                    rows ->
                        Vectors.descending(
                            Arrays.stream(rows).filter(row -> share[row] > 0).toArray(),
                            row -> share[row]))
                .mapToDouble(
                    rows ->
                        capacity(field, Arrays.copyOfRange(rows, 3 * rows.length / 4, rows.length))
                            / capacity(field, Arrays.copyOf(rows, rows.length / 4))))
        > OUTLASTS;
  }

  /**
   * Returns another column that is as likely to be the traffic as the first, and would give another
   * total.
   */
  Optional<Traffic> rival() {
    Traffic first = traffic.get(0);
    ToDoubleFunction<Traffic> total =
        own -> own.field.range().getSum() * own.unit.map(this::toMbps).orElse(1.0);
    return traffic.stream()
        .skip(1)
        .filter(own -> own.field.rank(Roles.TRAFFIC) == first.field.rank(Roles.TRAFFIC))
        .filter(own -> differ(total.applyAsDouble(own), total.applyAsDouble(first)))
        .findFirst();
  }

  /**
   * Returns the columns that could be the traffic, though no header says so, the likeliest first.
   */
  List<Field> unnamed() {
    return numeric.stream()
        .filter(field -> load.isEmpty() || (isTrafficByUnit(field) && mayBeTraffic(field)))
        .filter(
            field ->
                !field.suggests(Roles.USER_RATE)
                    && !Vocabulary.names("not demand_mbps", field.header()))
        .sorted(
            Comparator.comparing((Field field) -> !isTrafficByUnit(field))
                .thenComparingInt(field -> -field.index()))
        .toList();
  }

  Optional<Field> available() {
    return proposed(Roles.AVAILABLE)
        .filter(
            field -> field.isWithin(0, 100 * Roles.HIGHEST_SHARE) && !(withLoad(field) < -FOLLOWS))
        .findFirst();
  }

  /** Returns the column of the time asleep, or of the time muted. */
  Optional<Field> timeOf(Role state) {
    return proposed(state)
        .filter(
            field -> field.isWithin(0, Roles.HIGHEST_SHARE * Math.max(100, intervalMs / 1000.0)))
        .filter(
            field ->
                field.unit().map(unit -> state.kinds().contains(unit.kind())).orElse(true)
                    && (state.equals(Roles.MUTED) || !(withLoad(field) > FOLLOWS)))
        .findFirst();
  }

  /** Returns a column of users' speeds, and its unit. */
  Optional<Traffic> speed() {
    return proposed(Roles.USER_RATE)
        .filter(
            field ->
                !(withLoad(field) > 2 * FOLLOWS)
                    && field.unit().map(unit -> unit.kind() == Unit.Kind.RATE).orElse(true))
        .filter(field -> traffic.isEmpty() || traffic.get(0).field.index() != field.index())
        .map(
            field ->
                new Traffic(
                    field,
                    field
                        .unit()
                        .or(
                            () ->
                                RATES.stream()
                                    .flatMap(name -> Unit.of(name).stream())
                                    .min(
                                        Comparator.comparingDouble(
                                            unit ->
                                                Math.abs(
                                                    Math.log(
                                                        unit.factor()
                                                            * median(Arrays.stream(field.numbers()))
                                                            / USUAL_MBPS))))),
                    field.unit().isPresent()))
        .findFirst();
  }
}
