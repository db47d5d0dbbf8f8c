package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * The family of one pattern: all cells that are not barred, with the interference of just those.
 */
public final class FullReusePricer implements Pricer {
  private final RadioNetwork network;
  private final int carrier;
  private ListPricer single;
  private PatternRates pattern;

  public FullReusePricer(RadioNetwork network, int carrier) {
    this.carrier = carrier;
    this.network = network;
    single = new ListPricer(network, carrier, List.of(new int[0]));
    pattern = single.starters().get(0);
  }

  @Override
  public void setCosts(double[] loadCost) {
    int[] cells = Pricer.allowed(network.cellsOn(carrier), loadCost);
    if (!Arrays.equals(cells, pattern.cells())) {
      single = new ListPricer(network, carrier, List.of(cells));
      pattern = single.starters().get(0);
    }
    single.setCosts(loadCost);
  }

  @Override
  public int[] candidates(int cell) {
    return single.candidates(cell);
  }

  @Override
  public PatternRates fit(PatternRates old) {
    return pattern;
  }

  @Override
  public List<PatternRates> starters() {
    return List.of(pattern);
  }

  @Override
  public Offer price(double[] prices, double threshold, int count, List<PatternRates> inUse) {
    return single.price(prices, threshold, count, inUse);
  }

  /** Returns a pricer for each carrier. */
  public static List<Pricer> all(RadioNetwork network) {
    return IntStream.range(0, network.carrierCount())
        .<Pricer>mapToObj(c -> new FullReusePricer(network, c))
        .toList();
  }
}
