package org.lowtide.core.internal.rate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;

/**
 * Ergodic rates under independent Rayleigh fading on every link, by quadrature.
 *
 * <p>With mean SNRs x, the state is G(s), the product of 1 / (1 + s x) over the transmitting cells,
 * on nodes evenly spaced in ln s. The Shannon rate in nats is the integral of x e^(-s) G(s) over s.
 * The trapezoid rule converges exponentially on it: a spacing of 0.5 leaves a relative error below
 * 1e-7. Capped links use {@link CappedQuadrature} on a grid twice as fine.
 */
final class RayleighChannel implements Channel {
  /** The largest node. Beyond it e^(-s) is below 1e-14. */
  private static final double TOP_LOG_NODE = 3.5;

  /** The part of the integral, in nats, that may lie below the smallest node. */
  private static final double TAIL = 1e-10;

  private final LinkModel link;
  private final double[][] snr;
  private final double servingShare;
  private final int[] nodeCount;
  private final double[] nodes;
  private final double[] potentialWeights;
  private final double[] rateWeights;
  private final @Nullable CappedQuadrature capped;

  RayleighChannel(LinkModel link, double[][] snr, int[] cells, double servingShare) {
    this.servingShare = servingShare;
    this.link = link;
    this.snr = snr;
    double spacing = link.capped() ? 0.25 : 0.5;
    double reach = link.capped() ? link.minSinr() / 8 : TAIL;
    nodeCount = new int[snr.length];
    Arrays.setAll(
        nodeCount,
        k ->
            1
                + (int)
                    Math.ceil(
                        (TOP_LOG_NODE
                                + Math.log(
                                    (1
                                            + Vectors.sum(
                                                Vectors.of(cells.length, i -> snr[k][cells[i]])))
                                        / reach))
                            / spacing));
    int most = Arrays.stream(nodeCount).max().orElse(1);
    nodes = Vectors.of(most, j -> Math.exp(TOP_LOG_NODE - j * spacing));
    potentialWeights = Vectors.of(most, j -> link.mbpsPerNat() * spacing * Math.exp(-nodes[j]));
    rateWeights = Vectors.of(most, j -> potentialWeights[j] * nodes[j]);
    capped =
        link.capped()
            ? new CappedQuadrature(
                link, (k, b) -> servingShare * snr[k][b], snr.length, cells, TOP_LOG_NODE, spacing)
            : null;
  }

  @Override
  public LinkModel link() {
    return link;
  }

  @Override
  public double[] newState() {
    return new double[nodes.length];
  }

  @Override
  public void listen(int point, int[] transmitting, double @Nullable [] activity, double[] state) {
    listen(point, transmitting, activity, -1, 0, nodeCount[point], state);
  }

  /**
   * Fills the nodes from {@code from} up to {@code to}. The serving cell, if any, has full power.
   */
  private void listen(
      int point,
      int[] transmitting,
      double @Nullable [] activity,
      int serving,
      int from,
      int to,
      double[] state) {
    double[] levels = levels(snr[point], transmitting, activity, serving);
    double[] s = nodes;
    Arrays.fill(state, from, to, 1);
    // Four cells a pass: the loops are short, so their overhead counts.
    for (int i = 0; i < levels.length; i += 4) {
      double a = levels[i];
      double b = levels[i + 1];
      double c = levels[i + 2];
      double d = levels[i + 3];
      for (int j = from; j < to; j++) {
        state[j] *= ((1 + s[j] * a) * (1 + s[j] * b)) * ((1 + s[j] * c) * (1 + s[j] * d));
      }
    }
    for (int j = from; j < to; j++) {
      state[j] = 1 / state[j];
    }
  }

  /**
   * Returns the cells' mean SNRs, padded with zeros to a multiple of four. They lie scattered over
   * the row, and in a loop of their own the waits for memory overlap.
   */
  private double[] levels(double[] row, int[] cells, double @Nullable [] activity, int serving) {
    double[] levels = new double[(cells.length + 3) / 4 * 4];
    for (int i = 0; i < cells.length; i++) {
      int b = cells[i];
      double share = activity == null ? 1 : activity[b];
      levels[i] = row[b] * (b == serving ? servingShare : share);
    }
    return levels;
  }

  @Override
  public double linkMbps(
      int point, int cell, int[] transmitting, double[] activity, double[] linkState) {
    listen(
        point,
        transmitting,
        activity,
        cell,
        firstNode(point, cell),
        endNode(point, cell),
        linkState);
    return rateMbps(point, cell, linkState);
  }

  @Override
  public void relisten(
      int point, int cell, int other, double before, double after, double[] linkState) {
    double was = before * snr[point][other];
    double is = after * snr[point][other];
    double[] s = nodes;
    int end = endNode(point, cell);
    for (int j = firstNode(point, cell); j < end; j++) {
      linkState[j] *= (1 + s[j] * was) / (1 + s[j] * is);
    }
  }

  /** A capped link's rate rests on some of the nodes only. */
  private int firstNode(int point, int cell) {
    return capped == null ? 0 : capped.weights(point, cell).firstNode();
  }

  private int endNode(int point, int cell) {
    return capped == null ? nodeCount[point] : capped.weights(point, cell).endNode();
  }

  @Override
  public void merge(int point, double[] a, double[] b, double[] union) {
    int count = nodeCount[point];
    for (int j = 0; j < count; j++) {
      union[j] = a[j] * b[j];
    }
  }

  @Override
  public double rateMbps(int point, int cell, double[] state) {
    if (capped != null) {
      return capped.weights(point, cell).rateMbps(state);
    }
    return servingShare * snr[point][cell] * Vectors.dot(rateWeights, state, 0, nodeCount[point]);
  }

  @Override
  public double potentialMbps(int point, double[] state) {
    return -Vectors.dot(potentialWeights, state, 0, nodeCount[point]);
  }
}
