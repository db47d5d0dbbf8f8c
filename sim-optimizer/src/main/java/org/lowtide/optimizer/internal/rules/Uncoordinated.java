package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * A network that is left to itself. Strategies on it choose the awake cells and nothing else.
 *
 * @param network the network
 * @param biasDb each cell's association bias
 * @param loadCoupled whether interference follows the load
 */
public record Uncoordinated(RadioNetwork network, double[] biasDb, boolean loadCoupled) {
  /** Returns the same, with the rates that hold for a request. */
  public Uncoordinated at(PlanRequest request) {
    return new Uncoordinated((RadioNetwork) request.network(), biasDb, loadCoupled);
  }

  /** Returns the loads of an awake set at true rates. */
  LoadBalance balance(BitSet awake, double[] demandMbps) {
    LoadBalance balance = open(new FullReuseRates.True(network), demandMbps);
    balance.restart(awake);
    balance.settle(LoadBalance.EXACTLY, () -> false);
    return balance;
  }

  /** Returns a network with every cell asleep. */
  LoadBalance open(FullReuseRates rates, double[] demandMbps) {
    return new LoadBalance(
        this,
        new Attachments(network, Arrays.stream(biasDb).map(Decibels::ratio).toArray()),
        rates,
        demandMbps);
  }

  /** Returns what the network makes of an awake set. */
  public Plan plan(BitSet awake, double[] demandMbps) {
    return balance(awake, demandMbps).plan();
  }
}
