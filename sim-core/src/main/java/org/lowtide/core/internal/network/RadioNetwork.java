package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.Network;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.LastRates;

/** The one implementation of {@link Network}, with the bulk access that the built-in code needs. */
public final class RadioNetwork implements Inventory {
  private final List<Cell> cells;
  private final List<TestPoint> points;
  private final Reach reach;
  private final List<Carrier> carriers;
  private final List<Radio> radios;
  private final List<Channel> channels;
  private final int[][] cellsOfCarrier;
  private final int[][] cellsOfRadio;
  private final Transmissions rates;
  private final Order cellOrder;
  private final Order pointOrder;
  private final Order radioOrder;
  private final Behaviour behaviour;
  private final Association biased;
  private final Association unbiased;
  private final Modes modes;

  /** What a network is made of, apart from who hears whom. */
  private record Parts(
      List<Cell> cells,
      List<TestPoint> points,
      List<Carrier> carriers,
      List<Radio> radios,
      Order cellOrder,
      Order pointOrder,
      Order radioOrder) {}

  /** Every carrier and radio has a cell. A measured network comes in its own order. */
  public RadioNetwork(
      List<Cell> cells,
      List<TestPoint> points,
      Reach reach,
      List<Carrier> carriers,
      List<Radio> radios,
      Order cellOrder,
      Order pointOrder) {
    this(
        new Parts(
            cells, points, carriers, radios, cellOrder, pointOrder, Order.asGiven(radios.size())),
        reach,
        Behaviour.PAPER);
    if (reach instanceof Reach.Mapped map) {
      Require.that(
          map.snr().length == points.size(),
          "the SNR table needs a row per point",
          map.snr().length);
      for (double[] row : map.snr()) {
        Require.that(row.length == cells.size(), "an SNR row needs an entry per cell", row.length);
      }
    }
  }

  private RadioNetwork(Parts parts, Reach reach, Behaviour behaviour) {
    Require.that(!parts.cells.isEmpty(), "a network needs a cell: the count must be above 0", 0);
    cells = List.copyOf(parts.cells);
    points = List.copyOf(parts.points);
    carriers = List.copyOf(parts.carriers);
    radios = List.copyOf(parts.radios);
    cellOrder = parts.cellOrder;
    pointOrder = parts.pointOrder;
    radioOrder = parts.radioOrder;
    this.reach = reach;
    this.behaviour = behaviour;
    rates = new Transmissions(this, new LastRates(cells.size(), points.size()));
    double[] bias =
        Vectors.of(
            cells.size(), b -> Decibels.ratio(behaviour.biasDb().getOrDefault(tier(b), 0.0)));
    modes = new Modes(this, reach);
    biased = new Association(reach, cells, modes, cellOrder, bias);
    unbiased = new Association(reach, cells, modes, cellOrder, Vectors.of(cells.size(), b -> 1));
    cellsOfCarrier =
        Vectors.groups(cellOrder.all(), carriers.size(), b -> cells.get(b).mount().carrier());
    cellsOfRadio =
        Vectors.groups(cellOrder.all(), radios.size(), b -> cells.get(b).mount().radio());
    channels =
        IntStream.range(0, carriers.size())
            .mapToObj(c -> reach.channel(carriers.get(c).link(), cellsOfCarrier[c]))
            .toList();
  }

  @Override
  public List<Carrier> carriers() {
    return carriers;
  }

  @Override
  public List<Radio> radios() {
    return radios;
  }

  /** Returns whether the config names its carriers, so that results are split by them. */
  public boolean hasNamedCarriers() {
    return !carriers.get(0).name().isEmpty();
  }

  /** Returns a carrier's cells, in order. The array is not to be changed. */
  public int[] cellsOn(int carrier) {
    return cellsOfCarrier[carrier];
  }

  /** Returns those of a carrier's cells that are in a set, in order. */
  public int[] cellsOn(int carrier, BitSet among) {
    return Sets.within(cellsOfCarrier[carrier], among);
  }

  /** Returns a radio's cells, in order. The array is not to be changed. */
  public int[] cellsOf(int radio) {
    return cellsOfRadio[radio];
  }

  /** Returns the cells of each radio, and then each cell that has none. */
  public int[][] units() {
    return Stream.concat(
            Stream.of(cellsOfRadio),
            Arrays.stream(cellOrder.all()).filter(b -> radio(b) < 0).mapToObj(b -> new int[] {b}))
        .toArray(int[][]::new);
  }

  /** Returns the radios that have one of these cells. */
  public BitSet radiosOf(BitSet awake) {
    BitSet used = new BitSet();
    for (int b = awake.nextSetBit(0); b >= 0; b = awake.nextSetBit(b + 1)) {
      if (radio(b) >= 0) {
        used.set(radio(b));
      }
    }
    return used;
  }

  /** Returns the range of the carriers' bandwidths, as a scale for rates. */
  public DoubleSummaryStatistics bandwidthsMhz() {
    return carriers.stream()
        .mapToDouble(carrier -> carrier.link().bandwidthMhz())
        .summaryStatistics();
  }

  @Override
  public List<Cell> cells() {
    return cells;
  }

  @Override
  public List<TestPoint> points() {
    return points;
  }

  public Order cellOrder() {
    return cellOrder;
  }

  public Order pointOrder() {
    return pointOrder;
  }

  public Order radioOrder() {
    return radioOrder;
  }

  /** Returns the same network with another order. The radios follow their cells. */
  public RadioNetwork inOrder(Order ofCells, Order ofPoints) {
    Order ofRadios =
        new Order(
            Arrays.stream(ofCells.all()).map(this::radio).filter(r -> r >= 0).distinct().toArray());
    return new RadioNetwork(
        new Parts(cells, points, carriers, radios, ofCells, ofPoints, ofRadios), reach, behaviour);
  }

  /** Returns whether the network is numbered in its own order. */
  public boolean isSorted() {
    return cellOrder.isAsGiven() && pointOrder().isAsGiven() && radioOrder.isAsGiven();
  }

  /** Returns the network as planners see it: in its own order. */
  public RadioNetwork sorted() {
    if (isSorted()) {
      return this;
    }
    int[] kept = pointOrder.all();
    return new RadioNetwork(
        new Parts(
            cellOrder.sort(cells).stream().map(cell -> cell.withRadioIn(radioOrder)).toList(),
            Arrays.stream(kept).mapToObj(points::get).toList(),
            carriers,
            radioOrder.sort(radios),
            Order.asGiven(cells.size()),
            Order.asGiven(kept.length),
            Order.asGiven(radios.size())),
        reach.sorted(cellOrder, kept),
        behaviour);
  }

  @Override
  public Modes modes() {
    return modes;
  }

  public Channel channel(int carrier) {
    return channels.get(carrier);
  }

  public Transmissions rates() {
    return rates;
  }

  /** Returns the same network, were its idle cells silent. */
  public RadioNetwork withoutIdleRadiation() {
    return with(
        carriers.stream()
            .map(
                each ->
                    new Carrier(each.name(), each.link(), each.noiseDbm(), 0, each.loadExponent()))
            .toList());
  }

  /** Returns the same cells and signal levels on other carriers. */
  public RadioNetwork with(List<Carrier> others) {
    return new RadioNetwork(parts(cells, others, radios), reach, behaviour);
  }

  /** Returns the same network with its carriers numbered by their places in an order. */
  public RadioNetwork withCarriersIn(Order order) {
    List<Cell> moved = cells.stream().map(cell -> cell.withCarrierIn(order)).toList();
    return order.isAsGiven()
        ? this
        : new RadioNetwork(parts(moved, order.sort(carriers), radios), reach, behaviour);
  }

  /** Returns the same network with another behaviour. */
  public RadioNetwork with(Behaviour other) {
    return new RadioNetwork(parts(cells, carriers, radios), reach, other);
  }

  private Parts parts(List<Cell> ownCells, List<Carrier> ownCarriers, List<Radio> ownRadios) {
    return new Parts(ownCells, points, ownCarriers, ownRadios, cellOrder, pointOrder, radioOrder);
  }

  public Behaviour behaviour() {
    return behaviour;
  }

  /** Returns whether terminals must choose among the carriers. */
  public boolean terminalsChoose() {
    return behaviour.terminalCarriers() < carrierCount();
  }

  /** Returns the same network with other powers. */
  public RadioNetwork withHardware(List<Cell> otherCells, List<Radio> otherRadios) {
    return new RadioNetwork(parts(otherCells, carriers, otherRadios), reach, behaviour);
  }

  /** Returns a measured network as a planner knows it. */
  public RadioNetwork with(Learnt learnt) {
    return with(measured().orElseThrow(), learnt, learnt.usualShare());
  }

  /**
   * Returns the network with each cell's real part of its sector's traffic. A radio map has its own
   * split.
   */
  public RadioNetwork asFound(double[] shares) {
    return measured().map(own -> with(own, own.learnt(), shares)).orElse(this);
  }

  private RadioNetwork with(Reach.Measured sectors, Learnt learnt, double[] shares) {
    return new RadioNetwork(
        parts(cells, carriers, radios),
        new Reach.Measured(sectors.sectorOf(), sectors.cellsOf(), learnt, shares),
        behaviour);
  }

  /**
   * Returns the cells in groups, of which no two have a listener in common. They are not to be
   * changed.
   */
  public int[][] islands() {
    return reach.islands(cellOrder.all());
  }

  /** Returns the sectors and capacities, if the rates are measured ones. */
  public Optional<Reach.Measured> measured() {
    return reach instanceof Reach.Measured own ? Optional.of(own) : Optional.empty();
  }

  /** Returns whether rates depend on the awake set as well as on the pattern. */
  public boolean hasIdleRadiation() {
    return carriers.stream().anyMatch(carrier -> carrier.idleRadiation() > 0);
  }

  /** Returns which of {@code candidates} the point hears best, or -1 if it hears none. */
  public int strongest(int point, int[] candidates) {
    return unbiased.best(point, candidates);
  }

  /** The same among many cells, which are given as a set too. */
  public int strongest(int point, int[] candidates, BitSet set) {
    return strongest(point, audible(point, candidates, set));
  }

  /** Returns whether each point hears only its strongest cells. */
  public boolean isSparse() {
    return reach instanceof SparseMap;
  }

  /** Returns the rule by which points pick their cells, with the tiers' biases. */
  public Association association() {
    return biased;
  }

  /** Returns the same rule without any bias. */
  public Association bySignal() {
    return unbiased;
  }

  /** Returns those of a set's members, given in order too, that the point may hear. */
  public int[] audible(int point, int[] members, BitSet set) {
    return reach.audible(point, members, set);
  }

  /** Returns the points that may hear one of these cells. The array is not to be changed. */
  public int[] listeners(int[] transmitting) {
    return reach.listeners(transmitting, pointOrder().all());
  }

  @Override
  public double snr(int point, int cell) {
    return reach.snr(point, cell);
  }

  @Override
  public double rateMbps(int point, int cell, int[] transmitting) {
    return rateMbps(point, cell, transmitting, new BitSet());
  }

  @Override
  public double rateMbps(int point, int cell, int[] transmitting, BitSet awake) {
    Require.that(
        Arrays.stream(transmitting).anyMatch(other -> other == cell),
        "the serving cell must be among the transmitting ones",
        cell);
    return rates
        .besideIdle(
            Arrays.stream(transmitting).filter(other -> carrier(other) == carrier(cell)).toArray(),
            awake)
        .mbps(point, cell);
  }
}
