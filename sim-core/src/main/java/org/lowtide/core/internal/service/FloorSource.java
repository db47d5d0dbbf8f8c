package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.UncoordinatedResponse;

/**
 * Gives the floors of one demand after another. Strategies that ask for the same demand in turn
 * share one response of all cells awake. Thread-safe.
 */
public final class FloorSource {
  private record Key(RadioNetwork network, BitSet failed, double[] demandMbps, Floors floors) {}

  private final Optional<Promise> promise;
  private final double tolerance;
  private final Object computing = new Object();
  private @Nullable Key last;
  private @Nullable UncoordinatedResponse allAwake;

  /** The tolerance is that of the responses which are held against the floors. */
  public FloorSource(Optional<Promise> promise, double tolerance) {
    this.promise = promise;
    this.tolerance = tolerance;
  }

  /** Returns the floors of a demand while some cells are out of service. */
  public synchronized Floors of(RadioNetwork network, BitSet failed, double[] demandMbps) {
    if (promise.isEmpty()) {
      return Floors.NONE;
    }
    if (last == null
        || !last.network.equals(network)
        || !last.failed.equals(failed)
        || !Arrays.equals(last.demandMbps, demandMbps)) {
      double[] demand = demandMbps.clone();
      BitSet out = Sets.copy(failed);
      last = new Key(network, out, demand, Floors.of(() -> workOut(network, out, demand)));
    }
    return last.floors;
  }

  private double[] workOut(RadioNetwork network, BitSet failed, double[] demandMbps) {
    synchronized (computing) {
      if (allAwake == null
          || !allAwake.network().equals(network)
          || !allAwake.awake().equals(inService(network, failed))) {
        allAwake = allAwake(network, failed);
      }
      allAwake.carry(demandMbps, tolerance);
      return promise.orElseThrow().floorsMbps(allAwake);
    }
  }

  /** Returns the network that gives the floors: every cell that is in service is awake. */
  public static UncoordinatedResponse allAwake(RadioNetwork network, BitSet failed) {
    UncoordinatedResponse response = UncoordinatedResponse.of(network);
    response.switchTo(inService(network, failed));
    return response;
  }

  private static BitSet inService(RadioNetwork network, BitSet failed) {
    return Sets.where(network.cellCount(), b -> !failed.get(b));
  }
}
