package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.optimizer.internal.counters.Hindsight;
import org.lowtide.optimizer.internal.counters.Operated;
import org.lowtide.optimizer.internal.counters.Recommendation;
import org.lowtide.optimizer.internal.counters.SectorSleep;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.tuning.PastDays;

/** What a strategy may need of a study, and the words for its lack. */
public final class Needs {
  /**
   * Something that a strategy needs and does not get.
   *
   * @param message what is lacking, and what to do about it
   * @param fatal whether the strategy cannot run; else it runs, with a warning
   */
  public record Lack(String message, boolean fatal) {}

  private final Strategies study;
  private final RadioNetwork network;
  private final String name;

  Needs(Strategies study, String name) {
    this.study = study;
    this.name = name;
    network = study.network();
  }

  private static Optional<Lack> require(boolean holds, String message) {
    return holds ? Optional.empty() : Optional.of(new Lack(message, true));
  }

  private static Optional<Lack> expect(boolean holds, String message) {
    return holds ? Optional.empty() : Optional.of(new Lack(message, false));
  }

  private static Optional<Lack> refuse(Optional<String> refusal) {
    return refusal.map(message -> new Lack(message, true));
  }

  /** Patterns, the tuning and the estimates of moved load need every link. */
  Optional<Lack> everyLink() {
    return require(
        !network.isSparse(),
        name
            + " needs every link of the network, and only the strongest are kept. Use sleep-only,"
            + " carrier-shutdown or always-on; or leave out network.links_per_point, with at most"
            + " 30 million pairs of a cell and a point");
  }

  Optional<Lack> radioMap() {
    return require(
            study.sectors().isEmpty(),
            name
                + " plans interference and association, which needs a radio map. With"
                + " network.rates: measured, use sleep-only, carrier-shutdown,"
                + " recommended-shutdown, hindsight, as-operated, threshold or always-on")
        .or(this::everyLink);
  }

  Optional<Lack> measuredRates() {
    return require(
        study.sectors().isPresent(),
        name + " needs network.rates: measured, where sectors are small independent problems");
  }

  Optional<Lack> tablesOfRates() {
    return refuse(MethodChoice.exactRefusal(network));
  }

  Optional<Lack> smallSectors() {
    return refuse(study.sectors().flatMap(sectors -> SectorSleep.refusal(network)));
  }

  Optional<Lack> smallClusters() {
    return refuse(Hindsight.refusal(network));
  }

  Optional<Lack> quickWaking() {
    return expect(
        Hindsight.isCeiling(study.window().setups().get()),
        "a cell takes longer than a step to wake, so "
            + name
            + " is no true ceiling. Lengthen simulation.step");
  }

  /** Counters say nothing of coverage, so only the user can. */
  Optional<Lack> pinnedCoverage() {
    boolean open =
        study
            .sectors()
            .filter(own -> new Transitions(network).leavesCoverageOpen(own.cellsOf()))
            .isPresent();
    return expect(
        !open,
        name
            + " may put a sector's coverage layer to sleep, which overstates the saving. Set"
            + " always_awake for that layer under 'carriers'");
  }

  Optional<Lack> counters() {
    Optional<Operated> counters = study.window().counters();
    return require(counters.isPresent(), name + " needs each cell's counters in traffic.file")
        .or(
            () ->
                expect(
                    counters.orElseThrow().knowsSleep(),
                    "the counters show no sleep and have no column for it, so "
                        + name
                        + " keeps every cell awake"));
  }

  Optional<Lack> history() {
    return require(
        study
            .countersOfLoadRule()
            .map(Recommendation::hasHistory)
            .orElseGet(() -> PastDays.exist(study.window().setups().get())),
        name
            + " learns from the days before the window, and there is none. Start the simulation"
            + " later, at least a day after the traffic begins");
  }

  Optional<Lack> capacityCells() {
    return expect(
        study.coverRelation().capacityCells().length > 0
            || !network.modes().free(Mode.MUTED).isEmpty(),
        "no cell is covered by another, so "
            + name
            + " puts none to sleep. It needs several carriers, or small cells under macros");
  }

  Optional<Lack> mixedCarrier() {
    BitSet macros = study.settings().macros();
    boolean mixed =
        IntStream.range(0, network.carrierCount())
            .mapToObj(network::cellsOn)
            .anyMatch(
                cells -> Sets.any(cells, macros) && !Arrays.stream(cells).allMatch(macros::get));
    return expect(
        mixed,
        "no carrier has both macros and small cells, so "
            + name
            + " does what reuse1-adaptive does");
  }

  Optional<Lack> noPromise() {
    return expect(
        !study.settings().promised(),
        name
            + " is the paper's method, and ignores the promise under 'service'. promise_kept_ratio"
            + " still scores it");
  }

  Optional<Lack> noMuting() {
    return expect(
        network.modes().lowerable().isEmpty(),
        name + " is the paper's method, and mutes no cell, nor lowers any");
  }

  Optional<Lack> provenWithoutMuting() {
    return expect(
        network.modes().lowerable().isEmpty(),
        name
            + " proves the best plan without lower modes, and then mutes or lowers what it can."
            + " That choice is not proven");
  }

  Optional<Lack> freeMuting() {
    boolean free =
        network.modes().free(Mode.MUTED).stream()
            .mapToObj(b -> network.modes().of(b, Mode.MUTED))
            .allMatch(own -> own.energyJ() == 0 && own.delayMs() == 0);
    return expect(
        free,
        name + " mutes step by step, and muting has a cost or a delay, so it is no true ceiling");
  }
}
