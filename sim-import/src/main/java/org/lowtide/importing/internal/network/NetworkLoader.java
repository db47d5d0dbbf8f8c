package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Problems;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.rate.RateCurve;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.importing.internal.input.LinkTable;
import org.lowtide.importing.internal.input.Place;
import org.lowtide.importing.internal.input.RxPowerTable;

/** Builds the network that the settings describe. */
public final class NetworkLoader {
  private final Settings settings;
  private final Notes notes;
  private final Optional<RxPowerTable> measured;
  private final Geography geography;
  private final CarrierChoice carrierChoice;

  /** These two have an entry per cell. A row with several carriers makes several cells. */
  private final List<Hardware> hardware = new ArrayList<>();

  private final List<Sectors.Member> members = new ArrayList<>();

  private NetworkLoader(Settings settings, Supplier<List<String>> counted, Notes notes) {
    this.settings = settings;
    this.notes = notes;
    measured = settings.network().rxPower().map(table -> new RxPowerTable(table, notes));
    if (settings.network().measured().isPresent()) {
      geography = CounterCells.of(settings, counted, notes);
    } else if (settings.network().cells().isPresent()) {
      geography = Geography.fromTables(settings, () -> measured.orElseThrow().pointIds(), notes);
    } else {
      geography = Geography.generated(settings, notes);
    }
    carrierChoice = new CarrierChoice(settings, geography, notes);
  }

  /**
   * {@code counted} gives the cells that the counters name, and is asked only where nothing else
   * names any.
   */
  public static LoadedNetwork load(Settings settings, Supplier<List<String>> counted, Notes notes) {
    return new NetworkLoader(settings, counted, notes).load();
  }

  /** Returns the cells of each sector that no other cell can serve. A radio map has none such. */
  static int[][] closedSectors(RadioNetwork network) {
    return network.measured().map(Reach.Measured::cellsOf).orElse(new int[0][]);
  }

  private boolean isMapped() {
    return settings.network().measured().isEmpty();
  }

  private Behaviour behaviour(List<Cell> cells) {
    return new Behaviour(
        settings.radio().loadCoupled(),
        cells.stream()
            .map(Cell::tier)
            .distinct()
            .collect(
                Collectors.toUnmodifiableMap(
                    tier -> tier, tier -> settings.hardware().tier(tier).biasDb())),
        settings.radio().terminalCarriers());
  }

  private LoadedNetwork load() {
    expandRows();
    List<CarrierSettings> carriers =
        carrierChoice.inUse(hardware.stream().map(Hardware::carrier).collect(Collectors.toSet()));
    List<Place> rows = hardware.stream().map(Hardware::place).toList();
    Order cellOrder = isMapped() ? Place.order(rows) : Order.asGiven(rows.size());
    SharedRadios radios = new SharedRadios(settings, geography, carrierChoice, notes);
    checkTiers();
    List<Cell> cells = cells(carriers, radios, cellOrder);
    List<TestPoint> points =
        IntStream.range(0, geography.points().size())
            .mapToObj(
                k ->
                    new TestPoint(
                        geography.points().get(k).id(), positionOf(geography.pointPositions(), k)))
            .toList();
    RadioNetwork byName =
        new RadioNetwork(
                cells,
                points,
                isMapped()
                    ? signals().radioMap(points, cells, cellIds(), carriers)
                    : CounterCells.reach(geography, cells),
                withLinks(carriers),
                radios.inUse(notes),
                cellOrder,
                isMapped() ? Place.order(geography.points()) : Order.asGiven(points.size()))
            .with(behaviour(cells));
    // No user has named the cells of a generated layout.
    boolean named = isMapped() && geography.cellTable().isPresent();
    Order carrierOrder =
        named && carriers.size() > 1 && settings.radio().carriers().value().isEmpty()
            ? Sorting.upwards(byName, carriers)
            : Order.asGiven(carriers.size());
    RadioNetwork network =
        named ? Sorting.westFirst(byName.withCarriersIn(carrierOrder), cells, points) : byName;
    Coverages coverages = new Coverages(settings, signals());
    LoadedNetwork loaded =
        new LoadedNetwork(
            network,
            carrierOrder.sort(carriers),
            ownDemand(settings.network().demandMbps(), geography.points()),
            coverages.area(network),
            coverages.rule(network),
            rows,
            Sets.where(hardware.size(), b -> hardware.get(b).barsMuting()),
            geography.elsewhere(),
            byName.pointOrder());
    NetworkNotes.describe(settings.hardware(), loaded, notes);
    geography
        .cellTable()
        .ifPresent(
            table -> {
              CellDoubts.refuseJamming(table, members, network, measured.isPresent());
              CellDoubts.refuseMissingRadios(table, network);
              if (isMapped() && measured.isEmpty()) {
                CellDoubts.refuseOddPowers(table, hardware);
              }
            });
    return loaded;
  }

  /** Reads each table of rates once, however many carriers share it. */
  private List<Carrier> withLinks(List<CarrierSettings> carriers) {
    Map<String, RateCurve> curves = new HashMap<>();
    Function<TableSettings, RateCurve> reader =
        table -> curves.computeIfAbsent(table.origin().key(), key -> LinkTable.read(table, notes));
    return carriers.stream().map(each -> each.carrier(reader)).toList();
  }

  private Signals signals() {
    return new Signals(settings, geography, hardware, members, measured, notes);
  }

  private void expandRows() {
    Set<String> ids = new HashSet<>();
    for (int i = 0; i < geography.cells().size(); i++) {
      Place row = geography.cells().get(i);
      List<CarrierSettings> own = carrierChoice.of(row, settings.hardware().tier(row.tier()));
      for (CarrierSettings carrier : own) {
        Place place = own.size() == 1 ? row : row.on(carrier.name());
        if (!ids.add(place.id())) {
          throw geography.error(
              row, "with its carrier's name, two cells are called " + Words.quote(place.id()));
        }
        hardware.add(
            new Hardware(
                settings.hardware(), place, carrier, cause -> geography.error(row, cause)));
        members.add(
            new Sectors.Member(
                place, row.id(), positionOf(geography.cellPositions(), i), carrier.name()));
      }
    }
    if (!isMapped()) {
      return;
    }
    if (hardware.size() > Limits.CELLS) {
      throw geography
          .origin()
          .error(
              Limits.exceeded("cells", Limits.CELLS)
                  + Words.format(", and with their carriers there are %,d", hardware.size()));
    }
    if (measured.isPresent()) {
      Geography.checkPairs(geography.origin(), hardware.size(), geography.points().size());
    }
  }

  /** Names every tier that lacks defaults, not just the first. */
  private void checkTiers() {
    Problems problems = new Problems();
    Set<String> seen = new HashSet<>();
    hardware.stream()
        .filter(cell -> seen.add(cell.tier().name()))
        .forEach(
            cell ->
                problems.attempt(
                    () -> {
                      cell.cell(null, new Cell.Mount(0, -1, "", 0), false, Integer.MAX_VALUE);
                      if (measured.isEmpty() && isMapped()) {
                        cell.transmitter(new Position(0, 0), notes);
                      }
                    }));
    problems.raise();
  }

  private Ids cellIds() {
    return new Ids("cell", hardware.stream().map(cell -> cell.place().id()).toList())
        .besides(geography.elsewhere());
  }

  private List<Cell> cells(List<CarrierSettings> carriers, SharedRadios radios, Order order) {
    BitSet pinned = Sets.of(cellIds().at(settings.operation().alwaysAwake()));
    List<String> sectors = Sectors.names(members, order);
    Map<String, DoubleSummaryStatistics> overheads =
        IntStream.range(0, members.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    b -> members.get(b).site(),
                    Collectors.summarizingDouble(b -> hardware.get(b).siteOverheadW())));
    int[] radio = new int[hardware.size()];
    for (int b : order.all()) {
      radio[b] = radios.of(hardware.get(b), sectors.get(b));
    }
    return IntStream.range(0, radio.length)
        .mapToObj(
            b -> {
              DoubleSummaryStatistics site =
                  Objects.requireNonNull(overheads.get(members.get(b).site()));
              return withModes(
                  hardware
                      .get(b)
                      .cell(
                          members.get(b).position(),
                          new Cell.Mount(
                              carriers.indexOf(hardware.get(b).carrier()),
                              radio[b],
                              sectors.get(b),
                              site.getMax() / site.getCount()),
                          pinned.get(b),
                          settings.operation().dailySwitches()));
            })
        .toList();
  }

  private Cell withModes(Cell plain) {
    Cell cell = plain;
    for (Given<Mode> mode :
        settings.hardware().modesByTier().getOrDefault(cell.tier(), List.of())) {
      if (!isMapped()) {
        throw mode.error(
            "a lower transmit power needs a radio map, since counters do not say what it does to a"
                + " cell's capacity");
      }
      cell = cell.with(mode.value());
    }
    return cell;
  }

  private static @Nullable Position positionOf(List<Position> positions, int index) {
    return positions.isEmpty() ? null : positions.get(index);
  }

  private static Optional<double[]> ownDemand(Optional<Given<Double>> common, List<Place> points) {
    boolean inTable = points.get(0).values().containsKey(Quantity.DEMAND_MBPS);
    if (inTable && common.isPresent()) {
      throw common
          .get()
          .error("the table of points gives each its own demand. Remove one of the two");
    }
    double fallback = common.map(Given::value).orElse(0.0);
    return inTable || common.isPresent()
        ? Optional.of(
            points.stream()
                .mapToDouble(point -> point.values().getOrDefault(Quantity.DEMAND_MBPS, fallback))
                .toArray())
        : Optional.empty();
  }
}
