package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.input.Samples;
import org.lowtide.importing.internal.network.NetworkLoader;

/**
 * Every radio's powers, fitted to the readings before a given time. Nothing later has any effect on
 * them.
 */
public final class Calibration {
  private static final int ROUNDS = 40;
  private static final int ROUNDS_PER_SHIFT = 4;
  private static final long HOUR_MS = 3_600_000;

  /**
   * A radio has a shift of its own only if that leaves at most this share of the error of any
   * other.
   */
  private static final double CLEARLY_BETTER = 0.8;

  private static final int LEAST_ROWS_FOR_A_SHIFT = 12;

  public final RadioNetwork network;
  public final MeterTable meter;
  public final long untilMs;

  /** By radio: the energy stamped t belongs to the counters stamped this much later. */
  public final long[] shiftMs;

  public final long usualShiftMs;
  public final List<RadioFit> fits;
  final List<Powers> presets;
  private final Counters counters;
  private final List<String> types;

  /**
   * By type, the medians of what was fitted: the idle power per cell, and the other three as shares
   * of the idle power.
   */
  private final Map<String, double[]> byType = new HashMap<>();

  public Calibration(
      NetworkLoader.Loaded loaded, Counters counters, MeterTable meter, long untilMs) {
    network = loaded.network();
    this.counters = counters;
    this.meter = meter;
    this.untilMs = untilMs;
    presets = Powers.of(network);
    int[] radios = Vectors.indices(network.radioCount());
    types =
        Arrays.stream(radios)
            .mapToObj(network::cellsOf)
            .map(
                cells ->
                    cells.length
                        + " "
                        + loaded
                            .rows()
                            .get(cells[0])
                            .labels()
                            .getOrDefault(
                                Label.RADIO_TYPE,
                                Arrays.stream(cells)
                                    .mapToObj(b -> network.tier(b) + network.carrier(b))
                                    .sorted()
                                    .collect(Collectors.joining())))
            .toList();
    List<Optional<Long>> clear = Arrays.stream(radios).mapToObj(this::clearShift).toList();
    Map<Long, Long> votes =
        clear.stream()
            .flatMap(Optional::stream)
            .collect(Collectors.groupingBy(shift -> shift, TreeMap::new, Collectors.counting()));
    usualShiftMs =
        votes.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0L);
    shiftMs =
        Arrays.stream(radios)
            .mapToLong(r -> clear.get(r).orElse(meter.watts.containsKey(r) ? usualShiftMs : 0))
            .toArray();
    List<RadioFit> alone =
        Arrays.stream(radios)
            .mapToObj(r -> RadioFit.of(training(r), presets.get(r), ROUNDS))
            .toList();
    if (alone.stream().allMatch(fit -> fit.fitted().isEmpty())) {
      throw meter.table.error(
          "no reading before "
              + counters.data.time(untilMs)
              + " has counters to go with it, so there is nothing to fit. Start the simulation"
              + " later, or give earlier rows");
    }
    Arrays.stream(radios)
        .boxed()
        .collect(Collectors.groupingBy(types::get))
        .forEach(
            (type, members) ->
                byType.put(
                    type,
                    Vectors.of(
                        4, kind -> median(members.stream().map(alone::get).toList(), kind))));
    fits = Arrays.stream(radios).mapToObj(r -> RadioFit.of(training(r), prior(r), ROUNDS)).toList();
  }

  RadioReadings readings(int radio, long shift, long fromMs, long toMs) {
    return RadioReadings.of(
        meter.watts.getOrDefault(radio, new Samples.Sorted(new long[0], new double[0])),
        meter.intervalMs,
        shift,
        counters,
        network.cellsOf(radio),
        fromMs,
        toMs);
  }

  RadioReadings training(int radio) {
    return readings(radio, shiftMs[radio], Long.MIN_VALUE, untilMs);
  }

  private Optional<Long> clearShift(int radio) {
    Map<Long, Double> errors = new TreeMap<>();
    LongStream.rangeClosed(-2, 2)
        .flatMap(n -> LongStream.of(n * meter.intervalMs, n * HOUR_MS))
        .distinct()
        .forEach(
            shift -> {
              RadioReadings rows = readings(radio, shift, Long.MIN_VALUE, untilMs);
              if (rows.watts().length >= LEAST_ROWS_FOR_A_SHIFT) {
                errors.put(
                    shift,
                    rows.errorW(
                                RadioFit.of(rows, presets.get(radio), ROUNDS_PER_SHIFT)
                                    .powers()
                                    .watts())
                            / Vectors.sum(rows.watts())
                        + 1e-4);
              }
            });
    List<Map.Entry<Long, Double>> ranked =
        errors.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
    return ranked.size() > 1 && ranked.get(0).getValue() < CLEARLY_BETTER * ranked.get(1).getValue()
        ? Optional.of(ranked.get(0).getKey())
        : Optional.empty();
  }

  /** Returns 0 for the idle power, 1 for dormancy, 2 for a cell's sleep and 3 for its load. */
  private static int kind(int power, int cells) {
    return power < Powers.FIRST_CELL ? power : power < Powers.FIRST_CELL + cells ? 2 : 3;
  }

  private static double median(List<RadioFit> fits, int kind) {
    double[] values =
        fits.stream()
            .filter(fit -> fit.powers().idleW() > 0)
            .flatMapToDouble(
                fit ->
                    fit.fitted().stream()
                        .filter(j -> kind(j, fit.powers().cells()) == kind)
                        .mapToDouble(
                            j -> fit.powers().watts()[j] / (kind == 0 ? 1 : fit.powers().idleW())))
            .sorted()
            .toArray();
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }

  private double ofType(int radio, int power) {
    return Objects.requireNonNull(byType.get(types.get(radio)))[
        kind(power, presets.get(radio).cells())];
  }

  private Powers prior(int radio) {
    Powers preset = presets.get(radio);
    double idleW =
        Double.isNaN(ofType(radio, Powers.IDLE)) ? preset.idleW() : ofType(radio, Powers.IDLE);
    return new Powers(
        Vectors.of(
            preset.watts().length,
            j ->
                j == Powers.IDLE
                    ? idleW
                    : idleW
                        * (!Double.isNaN(ofType(radio, j))
                            ? ofType(radio, j)
                            : preset.idleW() > 0 ? preset.watts()[j] / preset.idleW() : 0)));
  }

  /**
   * Returns where one of a radio's powers came from: {@code fitted}, {@code type} or {@code
   * preset}.
   */
  String source(int radio, int power) {
    return fits.get(radio).fitted().get(power)
        ? "fitted"
        : Double.isNaN(ofType(radio, power)) ? "preset" : "type";
  }

  /** Returns the network with the fitted powers. */
  public RadioNetwork fitted() {
    List<Cell> cells = new ArrayList<>(network.cells());
    List<Radio> radios = new ArrayList<>();
    for (int r = 0; r < network.radioCount(); r++) {
      Powers powers = fits.get(r).powers();
      radios.add(
          new Radio(
              network.radioId(r),
              new PowerModel(powers.sharedW(), 0, powers.dormantW()),
              network.radios().get(r).switching()));
      int[] own = network.cellsOf(r);
      IntStream.range(0, own.length)
          .forEach(
              i ->
                  cells.set(
                      own[i],
                      cells.get(own[i]).with(new PowerModel(powers.cellW(i), powers.loadW(i), 0))));
    }
    return network.withHardware(cells, radios);
  }

  /** Says what was found and what was assumed. */
  public void describe(Notes notes) {
    long shifted = Arrays.stream(shiftMs).filter(shift -> shift != 0).count();
    if (shifted > 0) {
      meter.table.warn(
          "the meter is out of step with the counters for "
              + Words.count(shifted, "radio")
              + " of "
              + meter.watts.size()
              + ", and was aligned"
              + (usualShiftMs == 0
                  ? ""
                  : ". For most, an energy belongs to the counters stamped "
                      + Words.duration(Math.abs(usualShiftMs))
                      + (usualShiftMs > 0 ? " later" : " earlier")));
    }
    for (String source : List.of("type", "preset")) {
      String from =
          source.equals("type")
              ? "assumed from others of their type"
              : "assumed from the preset, and may decide the saving";
      IntFunction<Boolean> cellsAssumed =
          r ->
              presets.get(r).cells() > 1
                  && IntStream.range(0, presets.get(r).cells())
                      .allMatch(i -> source(r, Powers.FIRST_CELL + i).equals(source));
      Map.of(
              "have no usable reading, so their powers are ",
              count(r -> source(r, Powers.IDLE).equals(source)),
              "were never seen dormant, so their sleep power is ",
              count(r -> source(r, Powers.DORMANCY).equals(source)),
              "were never seen with a carrier shut down, so what that saves is ",
              count(cellsAssumed::apply))
          .entrySet()
          .stream()
          .filter(each -> each.getValue() > 0)
          .sorted(Map.Entry.comparingByKey())
          .forEach(
              each ->
                  meter.table.warn(
                      Words.format("%,d of %,d radios ", each.getValue(), shiftMs.length)
                          + each.getKey()
                          + from));
    }
    notes.fact("", "powers fitted to the readings before " + counters.data.time(untilMs));
  }

  private long count(IntPredicate test) {
    return IntStream.range(0, shiftMs.length).filter(test).count();
  }
}
