package org.lowtide.core.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Observer;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.downloads.Sample;
import org.lowtide.core.internal.downloads.Sampler;
import org.lowtide.core.internal.downloads.Sampling;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Carried;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.FloorSource;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Promise;

/**
 * Meters each step a second time, by simulated downloads. Under a promise the same files also run
 * through the network with every cell awake, which gives the floors. Strategies never hear of it,
 * so their plans do not depend on the count of files.
 */
final class DownloadMeter {
  private final RadioNetwork network;
  private final Optional<Promise> promise;
  private final long stepMs;
  private final Sampler sampler;
  private final List<StepMeter> meters;

  /** The network with every cell awake, but for those that had last failed. */
  private @Nullable Response allAwake;

  private BitSet lastFailed = new BitSet();

  DownloadMeter(Simulation.Setup setup, Sampling sampling, List<String> strategies) {
    network = setup.network();
    promise = setup.operation().promise();
    stepMs = setup.timeline().stepMs();
    int copies = strategies.size() + (promise.isPresent() ? 1 : 0);
    sampler = new Sampler(sampling, network, copies, setup.timeline().steps());
    meters =
        strategies.stream()
            .map(name -> new StepMeter(name, network, setup.operation().area(), stepMs))
            .toList();
  }

  /** Hands the observer each strategy's simulated step, given the formula's. */
  void endStep(
      int step, double[] demandMbps, List<StepMeter> formulas, Workers workers, Observer observer) {
    List<List<Sampler.State>> states = new ArrayList<>();
    for (StepMeter formula : formulas) {
      states.add(
          formula.stretches().stream()
              .map(own -> new Sampler.State(own.response(), until(own)))
              .toList());
    }
    if (promise.isPresent()) {
      states.add(allAwake(formulas.get(0).stretches()));
    }
    List<Sample> samples = sampler.step(step, demandMbps, states, workers);
    Sample ofFloors = samples.get(samples.size() - 1);
    workers
        .map(
            IntStream.range(0, meters.size()).boxed().toList(),
            i -> meter(meters.get(i), formulas.get(i), samples.get(i), ofFloors))
        .forEach(observer::onStep);
    meters.forEach(StepMeter::nextStep);
  }

  private double until(StepMeter.Stretch stretch) {
    return (double) (stretch.fromMs() % stepMs + stretch.lengthMs()) / stepMs;
  }

  /** Outages befall all strategies alike, so any one's stretches have them. */
  private List<Sampler.State> allAwake(List<StepMeter.Stretch> stretches) {

    List<Sampler.State> states = new ArrayList<>();
    for (int i = 0; i < stretches.size(); i++) {
      BitSet failed = stretches.get(i).state().failed();
      if (i + 1 == stretches.size() || !stretches.get(i + 1).state().failed().equals(failed)) {
        if (allAwake == null || !failed.equals(lastFailed)) {
          allAwake = FloorSource.allAwake(network, failed);
          lastFailed = failed;
        }
        states.add(new Sampler.State(allAwake, until(stretches.get(i))));
      }
    }
    return states;
  }

  private StepMeter meter(StepMeter meter, StepMeter formula, Sample sample, Sample ofFloors) {
    List<StepMeter.Stretch> stretches = formula.stretches();
    for (int i = 0; i < stretches.size(); i++) {
      StepMeter.Stretch own = stretches.get(i);
      meter.add(own, sample.in(i, share(own), own.response()), floors(own, ofFloors));
    }
    meter.closeBeside(
        formula,
        IntStream.range(0, Sampling.SLICES)
            .mapToObj(slice -> replica(formula, sample.without(slice), ofFloors.without(slice)))
            .toList());
    return meter;
  }

  private double share(StepMeter.Stretch stretch) {
    return (double) stretch.lengthMs() / stepMs;
  }

  private Floors floors(StepMeter.Stretch stretch, Sample ofFloors) {
    return promise
        .map(
            own ->
                Floors.of(
                    () ->
                        Vectors.of(
                            network.pointCount(),
                            k ->
                                ofFloors.reached(k)
                                    ? own.floorMbps(ofFloors.speedMbps(k))
                                    : stretch.floors().mbps(k))))
        .orElse(Floors.NONE);
  }

  private Sampled.Replica replica(StepMeter formula, Sample sample, Sample ofFloors) {
    double energyJ = formula.energyJ() - formula.loadEnergyJ();
    double speedMbps = 0;
    double unmetMbps = 0;
    double brokenMbps = 0;
    int[] points = network.pointOrder().all();
    for (int i = 0; i < formula.stretches().size(); i++) {
      StepMeter.Stretch own = formula.stretches().get(i);
      Carried carried = sample.in(i, share(own), own.response());
      energyJ +=
          new EnergyModel(network)
                  .power(own.state().cells(), own.state().failed(), carried.loads())
                  .loadW()
              * own.lengthMs()
              / 1000;
      brokenMbps += share(own) * floors(own, ofFloors).brokenMbps(carried, points);
      for (int k : points) {
        speedMbps += share(own) * carried.demandMbps(k) * carried.speedMbps(k);
        unmetMbps += share(own) * carried.unmetMbps(k);
      }
    }
    return new Sampled.Replica(energyJ, speedMbps, unmetMbps, brokenMbps);
  }
}
