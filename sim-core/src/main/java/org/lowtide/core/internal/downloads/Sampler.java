package org.lowtide.core.internal.downloads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Response;

/**
 * Runs the same files through the networks of several strategies, step by step. The count of
 * threads changes no result.
 */
public final class Sampler {
  /** The links of a response, which hold until a share of the step has passed. */
  public record State(Response response, double until) {}

  private final Sampling sampling;
  private final int steps;
  private final int lanes;
  private final List<Copy> copies;

  /** Takes the count of the strategies, and that of the run's steps. */
  public Sampler(Sampling sampling, RadioNetwork network, int strategies, int steps) {
    this.sampling = sampling;
    this.steps = steps;
    lanes = sampling.lanes(network.cellCount());
    copies = IntStream.range(0, strategies).mapToObj(i -> new Copy(network)).toList();
  }

  /** Returns each strategy's sample of a step, given the states that it went through. */
  public List<Sample> step(
      int step, double[] demandMbps, List<List<State>> states, Workers workers) {
    List<List<Lane.Spell>> spells =
        workers.map(
            IntStream.range(0, copies.size()).boxed().toList(),
            i -> copies.get(i).wire(states.get(i)));
    AtomicInteger done = new AtomicInteger();
    double slices = (double) Sampling.SLICES * lanes * copies.size();
    Runnable sliceDone =
        () -> sampling.progress().accept((step + done.incrementAndGet() / slices) / steps);
    List<Counts> counts =
        workers.map(
            IntStream.range(0, copies.size() * lanes).boxed().toList(),
            i ->
                copies
                    .get(i / lanes)
                    .own
                    .get(i % lanes)
                    .run(step, demandMbps, spells.get(i / lanes), sliceDone));
    return IntStream.range(0, copies.size())
        .mapToObj(
            i ->
                counts.subList(i * lanes, (i + 1) * lanes).stream()
                    .reduce(Counts::plus)
                    .orElseThrow())
        .map(sum -> new Sample(sum, Vectors.sum(demandMbps), sampling.files(), -1))
        .toList();
  }

  /** One strategy's lanes. */
  private final class Copy {
    final List<Lane> own;
    private @Nullable Response last;
    private @Nullable Wiring wiring;

    Copy(RadioNetwork network) {
      own =
          IntStream.range(0, lanes)
              .mapToObj(
                  i -> new Lane(network, sampling.seed(), i, (double) sampling.files() / lanes))
              .toList();
    }

    List<Lane.Spell> wire(List<State> states) {
      List<Lane.Spell> spells = new ArrayList<>();
      for (State state : states) {
        if (wiring == null || !state.response.equals(last)) {
          last = state.response;
          wiring = new Wiring(last);
        }
        spells.add(new Lane.Spell(wiring, state.until));
      }
      return spells;
    }
  }
}
