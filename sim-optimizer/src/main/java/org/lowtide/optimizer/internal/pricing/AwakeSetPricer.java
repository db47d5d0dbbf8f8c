package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Prices a family of patterns that depends on the awake set, by making another pricer for each set.
 * The awake set is the cells that are not barred.
 */
public final class AwakeSetPricer implements Pricer {
  private final Radiating radiating;
  private final Function<BitSet, Pricer> pricers;
  private Pricer pricer;

  private AwakeSetPricer(RadioNetwork network, int carrier, Function<BitSet, Pricer> pricers) {
    this.pricers = pricers;
    radiating = new Radiating(network, carrier);
    pricer = pricers.apply(new BitSet());
  }

  private static List<Pricer> each(
      RadioNetwork network, BiFunction<Integer, BitSet, Pricer> pricers) {
    return IntStream.range(0, network.carrierCount())
        .<Pricer>mapToObj(c -> new AwakeSetPricer(network, c, awake -> pricers.apply(c, awake)))
        .toList();
  }

  /** Returns for each carrier the family of its awake cells' parts within the given sets. */
  public static List<Pricer> within(RadioNetwork network, List<BitSet> sets) {
    return each(
        network,
        (c, awake) ->
            new ListPricer(
                network,
                c,
                sets.stream()
                    .map(
                        set ->
                            network.cellsOn(c, Sets.of(Sets.within(awake.stream().toArray(), set))))
                    .toList(),
                awake));
  }

  /** Returns for each carrier the family of all patterns, under idle radiation. */
  public static List<Pricer> allPatterns(RadioNetwork network) {
    return each(
        network,
        (c, awake) -> new TablePricer(new RateTable(network, c, network.cellsOn(c, awake), true)));
  }

  @Override
  public void setCosts(double[] loadCost) {
    if (radiating.follow(loadCost)) {
      pricer = pricers.apply(radiating.cells());
    }
    pricer.setCosts(loadCost);
  }

  @Override
  public int[] candidates(int cell) {
    return pricer.candidates(cell);
  }

  @Override
  public PatternRates fit(PatternRates pattern) {
    int[] members = Sets.within(pattern.cells(), radiating.cells());
    PatternRates nearest = pricer.nearest(members);
    return Arrays.equals(nearest.cells(), pattern.cells()) && radiating.isCurrent(pattern)
        ? pattern
        : radiating.current(nearest);
  }

  @Override
  public List<PatternRates> starters() {
    return current(pricer.starters());
  }

  @Override
  public Offer price(double[] prices, double threshold, int count, List<PatternRates> inUse) {
    Offer offer = pricer.price(prices, threshold, count, inUse);
    return new Offer(current(offer.patterns()), offer.valueBound());
  }

  @Override
  public PatternRates nearest(int[] cells) {
    return radiating.current(pricer.nearest(cells));
  }

  private List<PatternRates> current(List<PatternRates> patterns) {
    return patterns.stream().map(radiating::current).toList();
  }
}
