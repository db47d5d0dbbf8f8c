package org.lowtide.core.internal.rate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;

/**
 * The mean of a capped link rate under Rayleigh fading, as a weighted sum over a channel state.
 *
 * <p>The chance that the SINR exceeds t is P(t) = (1 + t) e^(-s) G(s) at s = t / x. For a rate
 * curve f that jumps at t0 and is flat from t1, the mean is f(t0) P(t0) plus the integral of f'(t)
 * P(t) from t0 to t1. The limits fall between nodes, so P is interpolated through the eight
 * nearest.
 */
final class CappedQuadrature {
  private static final int STENCIL = 8;

  /** One link's weights on the nodes that matter to it. */
  record Weights(int firstNode, double[] values) {
    private static final Weights NONE = new Weights(0, new double[0]);

    int endNode() {
      return firstNode + values.length;
    }

    double rateMbps(double[] state) {
      return Math.max(0, Vectors.dot(values, state, firstNode, values.length));
    }
  }

  /** A serving cell's mean SNR. */
  interface Signal {
    double of(int point, int cell);
  }

  private final LinkModel link;
  private final List<RateCurve.Rise> rises;
  private final Signal snr;
  private final double topLogNode;
  private final double spacing;

  /** Filled on demand. A race only computes the same immutable entry twice. */
  private final @Nullable Weights[][] cache;

  /** Each cell's place among those of the carrier. */
  private final int[] column;

  CappedQuadrature(
      LinkModel link, Signal snr, int points, int[] cells, double topLogNode, double spacing) {
    this.link = link;
    rises = link.curve().rises(link.bandwidthMhz());
    this.snr = snr;
    this.topLogNode = topLogNode;
    this.spacing = spacing;
    cache = new Weights[points][cells.length];
    column = new int[Arrays.stream(cells).max().orElse(0) + 1];
    IntStream.range(0, cells.length).forEach(i -> column[cells[i]] = i);
  }

  Weights weights(int point, int cell) {
    Weights weights = cache[point][column[cell]];
    if (weights == null) {
      double signal = snr.of(point, cell);
      weights = signal * Math.exp(topLogNode) <= link.minSinr() ? Weights.NONE : weigh(signal);
      cache[point][column[cell]] = weights;
    }
    return weights;
  }

  private Weights weigh(double signal) {
    double low = Math.log(link.minSinr());
    double high = Math.log(link.saturationSinr());
    double origin = topLogNode + Math.log(signal);
    int first = Math.max(0, (int) Math.floor((origin - high) / spacing) - STENCIL / 2);
    int last = (int) Math.floor((origin - low) / spacing) + STENCIL / 2;
    double[] values = new double[last - first + 1];
    for (RateCurve.Rise rise : rises) {
      spread((origin - rise.logSinr()) / spacing - first, rise.mbps(), values);
    }
    for (int j = 0; j < values.length; j++) {
      double s = Math.exp(topLogNode - (first + j) * spacing);
      values[j] *= (1 + s * signal) * Math.exp(-s);
    }
    return new Weights(first, values);
  }

  /** Shares a weight at a fractional index among its neighbours, by Lagrange interpolation. */
  private static void spread(double index, double weight, double[] values) {
    int from = (int) Math.floor(index) - STENCIL / 2 + 1;
    for (int j = Math.max(0, from); j < Math.min(from + STENCIL, values.length); j++) {
      double above = weight;
      double below = 1;
      for (int m = from; m < from + STENCIL; m++) {
        if (m != j) {
          above *= index - m;
          below *= j - m;
        }
      }
      values[j] += above / below;
    }
  }
}
