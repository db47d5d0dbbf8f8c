package org.lowtide.importing.internal.inputs;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.settings.ClockSettings;
import org.lowtide.config.internal.settings.NetworkSettings;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Problems;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.engine.Reporting;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.calibration.Calibration;
import org.lowtide.importing.internal.counters.CounterLog;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.counters.Layers;
import org.lowtide.importing.internal.counters.LearntCells;
import org.lowtide.importing.internal.demand.GeneratedSetup;
import org.lowtide.importing.internal.demand.MeasuredSetup;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.importing.internal.input.Measurements;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.input.TrafficLayout;
import org.lowtide.importing.internal.input.TrafficTable;
import org.lowtide.importing.internal.network.CellPowers;
import org.lowtide.importing.internal.network.LoadedNetwork;
import org.lowtide.importing.internal.network.NetworkLoader;

/** What a config's files hold: the network, the window, the traffic, and any counters and meter. */
public final class Inputs {
  public final LoadedNetwork loaded;
  public final Timeline timeline;
  public final TrafficSource traffic;

  /** Present wherever the traffic comes from a table by cell. */
  public final Optional<Counters> counters;

  public final Optional<MeterTable> meter;

  /** Present wherever the traffic comes from a file. */
  public final Optional<Measurements> measurements;

  /** What the counters say of the window. */
  public final Optional<CounterLog> log;

  /** When the traffic's rows become known. */
  public final Reporting rows;

  private final Settings settings;
  private final Notes notes;
  private @Nullable TrafficTable table;

  /**
   * Whether the traffic's table has been opened to name the cells, so that its faults are known.
   */
  private boolean counted;

  public Inputs(Settings settings, Notes notes) {
    this.settings = settings;
    this.notes = notes;
    notes.refuseDoubts(settings.refusesDoubts());
    settings.warnings().forEach(notes::warn);
    ClockSettings clock = settings.clock();
    LoadedNetwork stated = withCellPowers(loadNetwork());
    RadioNetwork network = stated.network();
    if (settings.traffic().file().isEmpty()) {
      timeline = clock.timeline(clock.zone(Optional.empty()), OptionalLong.empty());
      counters = Optional.empty();
      loaded = withCoverageLayer(stated, counters, timeline);
      traffic = GeneratedSetup.load(settings, loaded, timeline, notes);
      meter = Optional.empty();
      measurements = Optional.empty();
      log = Optional.empty();
      rows = Reporting.AT_ONCE;
      return;
    }
    TrafficFileSettings keys = settings.traffic().file().get();
    TrafficTable read =
        table != null
            ? table.renumbered(Ids.cells(network))
            : readTable(Ids.points(network), Ids.cells(network).besides(stated.elsewhere()));
    ZoneId zone = clock.zone(read.times().statedZone());
    PowerSettings power = settings.hardware().power();
    meter =
        power
            .meter()
            .map(
                spec ->
                    new MeterTable(
                        power,
                        keys,
                        network,
                        stated.sites(),
                        stated.elsewhere(),
                        clock.trafficZone(),
                        notes));
    counters =
        read.layout().per() == TrafficLayout.Per.CELL
            ? Optional.of(Counters.of(keys, read, stated, meter, zone, notes))
            : Optional.empty();
    LoadedNetwork muting =
        counters
            .map(
                own ->
                    stated.with(CellPowers.mutingToo(own.states.everMuted(), stated, power, notes)))
            .orElse(stated);
    Measurements data =
        counters.map(own -> own.data).orElseGet(() -> Measurements.of(keys, read, zone, notes));
    // What is learnt or fitted needs a past, so the window is then the data's last part.
    timeline =
        clock.timeline(
            zone,
            OptionalLong.of(
                settings.usesCounters()
                    ? Math.max(data.firstMs, data.endMs - clock.durationMs())
                    : data.firstMs));
    loaded = withCoverageLayer(muting, counters, timeline);
    traffic = MeasuredSetup.load(keys, data, loaded, timeline);
    if (settings.usesCounters() && data.sampled && timeline.stepMs() > data.intervalMs) {
      notes.doubt(
          "a step is longer than a row of the counters, so peaks are averaged away, which"
              + " overstates the saving. Set simulation.step to "
              + Words.duration(data.intervalMs));
    }
    log = counters.map(own -> new CounterLog(own, loaded.network(), timeline));
    rows = data.reporting(timeline);
    measurements = Optional.of(data);
  }

  private TrafficTable readTable(Ids points, Ids cells) {
    ClockSettings clock = settings.clock();
    TrafficTable read =
        TrafficTable.read(
            settings.traffic().file().orElseThrow(),
            points,
            cells,
            clock.trafficZone(),
            settings.usesCounters(),
            notes);
    if (read.times().sawLocalTimes() && !clock.hasNamedZone()) {
      read.table()
          .warn(
              "times without an offset were read in the zone "
                  + (clock.trafficZone().equals(ZoneOffset.UTC) ? "UTC" : clock.trafficZone())
                  + ". Set traffic.time_zone");
    }
    return read;
  }

  private List<String> countedCells() {
    counted = true;
    table = readTable(new Ids("point", List.of()), Ids.growing("cell", Limits.MEASURED_CELLS));
    return table.layout().ids().names();
  }

  /**
   * If the network has faults, those in the fields of the traffic's table are reported with them.
   */
  private LoadedNetwork loadNetwork() {
    Problems problems = new Problems();
    Optional<LoadedNetwork> network =
        problems.get(() -> NetworkLoader.load(settings, this::countedCells, notes));
    if (network.isEmpty() && !counted) {
      settings
          .traffic()
          .file()
          .flatMap(
              file -> MeasuredSetup.faultsInFields(file, settings.clock(), settings.usesCounters()))
          .ifPresent(problems::add);
    }
    problems.raise();
    return network.orElseThrow();
  }

  private LoadedNetwork withCoverageLayer(
      LoadedNetwork plain, Optional<Counters> past, Timeline window) {
    if (!settings.operation().keepsLowestCarrier()) {
      return plain;
    }
    LoadedNetwork kept =
        Layers.keepingLowest(plain, settings.hardware(), Layers.ranks(plain, past, window, notes));
    if (kept.network().cells().stream().allMatch(cell -> cell.switching().pinned())
        && plain.closedSectors().length == 0) {
      notes.warn(
          "no cell may sleep, since each is the lowest carrier of its sector. If the cells have"
              + " carriers, say in a column 'sector' which belong together. If not, list them under"
              + " 'carriers' and in tiers.macro.carriers. To let whole sectors sleep, set"
              + " operation.keep_lowest_carrier to false");
    }
    return kept;
  }

  private LoadedNetwork withCellPowers(LoadedNetwork plain) {
    return settings
        .hardware()
        .power()
        .cells()
        .map(spec -> plain.with(CellPowers.apply(spec, plain.network(), plain.elsewhere(), notes)))
        .orElse(plain);
  }

  /** Fits the powers to the readings before a time. */
  public Optional<Calibration> calibrate(long untilMs) {
    Optional<Calibration> calibration =
        meter.map(own -> Calibration.fit(loaded, counters.orElseThrow(), own, untilMs));
    calibration.ifPresent(own -> own.describe(notes));
    return calibration;
  }

  /** Returns the network in each step. Measured capacities change as they are learnt. */
  public IntFunction<RadioNetwork> overTime(RadioNetwork network) {
    Optional<NetworkSettings.Measured> keys = settings.network().measured();
    if (keys.isEmpty()) {
      return step -> network;
    }
    return LearntCells.of(counters.orElseThrow(), network, timeline, keys.get().memoryMs(), notes)
        ::at;
  }
}
