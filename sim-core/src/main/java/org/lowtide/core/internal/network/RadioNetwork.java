package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.List;
import org.lowtide.core.Network;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.Rates;

/** The one implementation of {@link Network}, with the bulk access that the built-in code needs. */
public final class RadioNetwork implements Network {
  private final List<Cell> cells;
  private final List<TestPoint> points;
  private final double[][] snr;
  private final Channel channel;
  private final Order cellOrder;
  private final Order pointOrder;

  /** Takes over {@code snr}, which is indexed by point, then cell. */
  public RadioNetwork(List<Cell> cells, List<TestPoint> points, double[][] snr, LinkModel link) {
    this(cells, points, snr, link, Order.asGiven(cells.size()), Order.asGiven(points.size()));
  }

  /** The same, for cells and points that came in no order of their own. */
  public RadioNetwork(
      List<Cell> cells,
      List<TestPoint> points,
      double[][] snr,
      LinkModel link,
      Order cellOrder,
      Order pointOrder) {
    this.cellOrder = cellOrder;
    this.pointOrder = pointOrder;
    Require.that(!cells.isEmpty(), "a network needs a cell: the count must be above 0", 0);
    Require.that(snr.length == points.size(), "the SNR table needs a row per point", snr.length);
    for (double[] row : snr) {
      Require.that(row.length == cells.size(), "an SNR row needs an entry per cell", row.length);
      for (double value : row) {
        if (!(value >= 0 && Double.isFinite(value))) {
          Require.nonNegative("SNR", value);
        }
      }
    }
    this.cells = List.copyOf(cells);
    this.points = List.copyOf(points);
    this.snr = snr;
    this.channel = Channel.of(link, snr);
  }

  public List<Cell> cells() {
    return cells;
  }

  public List<TestPoint> points() {
    return points;
  }

  public Order cellOrder() {
    return cellOrder;
  }

  public Order pointOrder() {
    return pointOrder;
  }

  /** Returns the same network numbered in its own order; this one, if it already is. */
  public RadioNetwork sorted() {
    if (cellOrder.isAsGiven() && pointOrder.isAsGiven()) {
      return this;
    }
    double[][] rows =
        Arrays.stream(pointOrder.all())
            .mapToObj(k -> cellOrder.isAsGiven() ? snr[k] : cellOrder.sort(snr[k]))
            .toArray(double[][]::new);
    return new RadioNetwork(cellOrder.sort(cells), pointOrder.sort(points), rows, channel.link());
  }

  public Channel channel() {
    return channel;
  }

  /** Returns the rates while these cells transmit at full power. */
  public Rates rates(int[] transmitting) {
    return new Rates(channel, transmitting, null);
  }

  /** Returns the rates while each of these cells interferes for its share of the time, by cell. */
  public Rates loadCoupledRates(int[] transmitting, double[] busy) {
    return new Rates(channel, transmitting, busy.clone());
  }

  /** Returns the rates that Reuse-1 plans with: every cell interferes, asleep or not. */
  public Rates worstCaseRates() {
    return rates(cellOrder.all());
  }

  /** Returns which of {@code candidates} the point hears best, or -1 if it hears none. */
  public int strongest(int point, int[] candidates) {
    int best = -1;
    double level = 0;
    for (int cell : candidates) {
      if (snr[point][cell] > level) {
        level = snr[point][cell];
        best = cell;
      }
    }
    return best;
  }

  @Override
  public int cellCount() {
    return cells.size();
  }

  @Override
  public int pointCount() {
    return points.size();
  }

  @Override
  public String cellId(int cell) {
    return cells.get(cell).id();
  }

  @Override
  public String pointId(int point) {
    return points.get(point).id();
  }

  @Override
  public String tier(int cell) {
    return cells.get(cell).tier();
  }

  @Override
  public double fixedPowerW(int cell) {
    return cells.get(cell).power().fixedW();
  }

  @Override
  public double loadPowerW(int cell) {
    return cells.get(cell).power().loadW();
  }

  @Override
  public double sleepPowerW(int cell) {
    return cells.get(cell).power().sleepW();
  }

  @Override
  public double snr(int point, int cell) {
    return snr[point][cell];
  }

  @Override
  public double rateMbps(int point, int cell, int[] transmitting) {
    Require.that(
        Arrays.stream(transmitting).anyMatch(other -> other == cell),
        "the serving cell must be among the transmitting ones",
        cell);
    return rates(transmitting).mbps(point, cell);
  }
}
