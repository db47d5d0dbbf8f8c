package org.lowtide.core.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.RateCurve;

/**
 * Builds a tiny network whose figures can be worked out on paper. There is no fading and every band
 * is 10 MHz, so an SINR of 2^n - 1 gives 10 n Mbit/s. A cell is in the sector of its name's first
 * letter. It draws 100 W awake, 50 W more at full load and 10 W asleep, unless told otherwise.
 */
public final class Sketch {
  private final List<Cell> cells = new ArrayList<>();
  private final List<Radio> radios = new ArrayList<>();
  private final List<double[]> snr = new ArrayList<>();
  private Behaviour behaviour = Behaviour.PAPER;
  private double idleRadiation;
  private final Map<Integer, LinkModel> links = new HashMap<>();

  /** Adds a macro. The next few methods change the cell that was added last. */
  public Sketch cell(String id, int carrier) {
    cells.add(
        new Cell(
            id,
            "macro",
            null,
            new PowerModel(100, 50, 10),
            Switching.FREE,
            new Cell.Mount(carrier, -1, id.substring(0, 1), 0),
            List.of()));
    return this;
  }

  private Sketch change(UnaryOperator<Cell> change) {
    cells.add(change.apply(cells.remove(cells.size() - 1)));
    return this;
  }

  public Sketch draws(double fixedW, double loadW, double sleepW) {
    return change(cell -> cell.with(new PowerModel(fixedW, loadW, sleepW)));
  }

  public Sketch tier(String tier) {
    return change(
        c -> new Cell(c.id(), tier, null, c.power(), c.switching(), c.mount(), List.of()));
  }

  public Sketch switches(Switching rules) {
    return change(c -> new Cell(c.id(), c.tier(), null, c.power(), rules, c.mount(), List.of()));
  }

  /**
   * Lets the cell mute, to 0.7 of its fixed power and half of its load's. That comes after all
   * other changes.
   */
  public Sketch mutes(double signalRatio, double energyJ, long delayMs) {
    return mutes(Mode.muted(0.7, 0.5, signalRatio, 0.5, 0.5, energyJ, delayMs));
  }

  public Sketch mutes(Mode muting) {
    return change(cell -> cell.with(muting));
  }

  public Sketch pinned() {
    return switches(new Switching(0, 0, 0, 0, true));
  }

  /** Mounts the cell on a radio, with its part of the site's overhead. */
  public Sketch on(int radio, double overheadW) {
    return change(
        c ->
            new Cell(
                c.id(),
                c.tier(),
                null,
                c.power(),
                c.switching(),
                new Cell.Mount(c.mount().carrier(), radio, c.mount().sector(), overheadW),
                List.of()));
  }

  public Sketch radio(double sharedW, double sleepW, Switching rules) {
    radios.add(new Radio("r" + radios.size(), new PowerModel(sharedW, 0, sleepW), rules));
    return this;
  }

  /** Adds a point that hears the cells at these plain ratios over the noise. */
  public Sketch point(double... levels) {
    snr.add(levels);
    return this;
  }

  public Sketch loadCoupled() {
    behaviour = new Behaviour(true, behaviour.biasDb(), behaviour.terminalCarriers());
    return this;
  }

  public Sketch bias(String tier, double biasDb) {
    behaviour =
        new Behaviour(behaviour.loadCoupled(), Map.of(tier, biasDb), behaviour.terminalCarriers());
    return this;
  }

  public Sketch terminalCarriers(int count) {
    behaviour = new Behaviour(behaviour.loadCoupled(), behaviour.biasDb(), count);
    return this;
  }

  public Sketch idleRadiation(double share) {
    idleRadiation = share;
    return this;
  }

  public Sketch link(int carrier, boolean rayleigh, RateCurve curve) {
    links.put(carrier, new LinkModel(10, rayleigh, curve));
    return this;
  }

  public RadioNetwork network() {
    return build(new Reach.Mapped(snr.toArray(double[][]::new)), snr.size());
  }

  /**
   * Returns a network known by its counters, with a point for each sector in order of appearance.
   */
  public RadioNetwork measured(double... capacityMbps) {
    List<String> sectors = cells.stream().map(cell -> cell.mount().sector()).distinct().toList();
    int[] sectorOf =
        cells.stream().mapToInt(cell -> sectors.indexOf(cell.mount().sector())).toArray();
    return build(Reach.Measured.of(sectorOf, sectors.size(), capacityMbps), sectors.size());
  }

  private RadioNetwork build(Reach reach, int points) {
    int carriers = 1 + cells.stream().mapToInt(cell -> cell.mount().carrier()).max().orElseThrow();
    return new RadioNetwork(
            cells,
            IntStream.range(0, points).mapToObj(k -> new TestPoint("t" + k, null)).toList(),
            reach,
            IntStream.range(0, carriers)
                .mapToObj(
                    c ->
                        new Carrier(
                            "f" + c,
                            links.getOrDefault(c, LinkModel.shannon(10, false)),
                            0,
                            idleRadiation,
                            1))
                .toList(),
            radios,
            Order.asGiven(cells.size()),
            Order.asGiven(points))
        .with(behaviour);
  }
}
