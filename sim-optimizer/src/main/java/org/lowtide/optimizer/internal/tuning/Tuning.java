package org.lowtide.optimizer.internal.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.rules.CoverRelation;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * Finds which cells take part in {@code carrier-shutdown}, and each one's thresholds and hours, for
 * the least energy that harms at most a hundredth of the traffic. It fits them to some days before
 * the window, checks them on others, and gives the true response the last word.
 */
public final class Tuning {
  /** The share of the traffic that may be harmed. */
  private static final double ALLOWANCE = 0.01;

  /**
   * The search aims at this part of it, since lowering all thresholds afterwards costs far more.
   */
  private static final double AIM = 0.75;

  /** However the other days differ, the fitted ones keep this part of the allowance. */
  private static final double LEAST_PART = 0.3;

  /** How often the true response may send settings back, before no cell takes part. */
  private static final int MOST_AUDITS = 5;

  /**
   * Muting gets one round for this many sweeps of sleep. A round is about as dear as two of those.
   */
  private static final int SWEEPS_PER_MUTING = 3;

  private static final Comparator<Rehearsal> LIKELIEST_FIRST =
      Comparator.comparing((Rehearsal own) -> own.harmRatio() > ALLOWANCE)
          .thenComparingDouble(Rehearsal::energyJ);

  private final Study study;
  private final Budget budget;
  private final Assessor fitted;
  private final Assessor heldOut;
  private final RuleFit fit;
  private final Check check;

  /**
   * Reads the past of a setup, which must have {@link PastDays#exist a day} of it.
   *
   * @param screening gives responses of the setup's network in its own order, at rates that may be
   *     estimates
   */
  public Tuning(
      Simulation.Setup setup,
      CoverRelation relation,
      Supplier<UncoordinatedResponse> screening,
      double effort) {
    study = Study.of(setup, screening.get().network(), relation);
    budget =
        Budget.of(study.network(), setup.timeline(), setup.logbook().reporting().everyMs(), effort);
    PastDays days = new PastDays(setup);
    Function<int[], Assessor> assessor =
        chosen -> new Assessor(study, Past.of(setup, chosen, budget.stride()), screening);
    fitted = assessor.apply(days.take(Math.min(budget.days(), (days.left() + 1) / 2)));
    heldOut = days.left() == 0 ? fitted : assessor.apply(days.take(2 * budget.days() + 1));
    // Where steps are skipped, a cell waits for as long before it sleeps as it did in rehearsal.
    long quietMs = budget.stride() > 1 ? fitted.past().lengthMs() : 0;
    fit = new RuleFit(fitted.past(), study.service().maxLoad(), quietMs);
    check = new Check(heldOut, fit);
  }

  /** Returns the settings by cell. One that should stay awake has thresholds of zero. */
  public List<ShutdownRule> rules() {
    Rehearsal passed = best(search());
    return IntStream.range(0, passed.rules().size())
        .mapToObj(
            b ->
                passed.everSlept(b)
                    ? passed.rules().get(b)
                    : fit.keepAwake().with(passed.rules().get(b).muting()))
        .toList();
  }

  /**
   * Returns what the settings after each sweep do on the days that are held out. The search starts
   * from no sleep, and once more from much sleep, since each ends in other local optima.
   */
  private List<Rehearsal> search() {
    List<Batch> batches = Batches.of(study, Budget.BATCHES);
    List<Rehearsal> candidates = new ArrayList<>();

    Descent best = new Descent(fitted, fit, batches, ALLOWANCE);
    descend(best, candidates);
    if (affordsAnother(candidates.size())) {
      Rehearsal first = Collections.min(candidates, LIKELIEST_FIRST);
      Descent bold = new Descent(fitted, fit, batches, ALLOWANCE);
      bold.startFromCommon(study.layers());
      descend(bold, candidates);
      best =
          LIKELIEST_FIRST.compare(Collections.min(candidates, LIKELIEST_FIRST), first) < 0
              ? bold
              : best;
    }
    if (!study.network().modes().free(Mode.MUTED).isEmpty()) {
      mute(best, candidates);
    }
    return candidates;
  }

  /**
   * Goes on with muting and sleep in turn. That is work on top, so that muting takes no sweep away
   * from sleep.
   */
  private void mute(Descent descent, List<Rehearsal> candidates) {
    int rounds = Math.max(1, candidates.size() / SWEEPS_PER_MUTING);
    for (int round = 0; round < rounds; round++) {
      if (round > 0) {
        descent.sweep(
            AIM
                * ALLOWANCE
                * partForeseen(descent.current(), candidates.get(candidates.size() - 1)));
      }
      descent.sweepMuting();
      candidates.add(check.of(descent.current().rules()));
    }
  }

  private void descend(Descent descent, List<Rehearsal> candidates) {
    double allowance = AIM * ALLOWANCE;
    for (int sweep = 0; sweep < budget.sweeps() && affordsAnother(candidates.size()); sweep++) {
      descent.sweep(allowance);
      Rehearsal unseen = check.of(descent.current().rules());
      candidates.add(unseen);
      allowance = AIM * ALLOWANCE * partForeseen(descent.current(), unseen);
    }
  }

  /** Returns the least energy that passes. Lower thresholds are taken to save no more. */
  private Rehearsal best(List<Rehearsal> candidates) {
    Audit audit = new Audit(study, heldOut.past(), budget.audited());
    Rehearsal best = noSleep();

    for (Rehearsal candidate : candidates.stream().sorted(LIKELIEST_FIRST).toList()) {
      if (candidate.energyJ() < best.energyJ()) {
        Rehearsal passed = audited(check.within(candidate, ALLOWANCE), audit);
        best = passed.energyJ() < best.energyJ() ? passed : best;
      }
    }
    return best;
  }

  private Rehearsal noSleep() {
    return check.of(Collections.nCopies(study.network().cellCount(), fit.keepAwake()));
  }

  /** Returns whether one more sweep like those so far would end within the budget. */
  private boolean affordsAnother(int sweeps) {
    return sweeps == 0 || fitted.responded() * (sweeps + 1.0) / sweeps <= budget.responses();
  }

  /** Returns how much of the harm on other days the fitted days let one expect. */
  private static double partForeseen(Rehearsal seen, Rehearsal unseen) {
    return unseen.harmRatio() > seen.harmRatio()
        ? Math.max(LEAST_PART, seen.harmRatio() / unseen.harmRatio())
        : 1;
  }

  /** Lowers the thresholds until they also leave room for the harm that screening hides. */
  private Rehearsal audited(Rehearsal screened, Audit audit) {
    Rehearsal passed = screened;
    for (int round = 0; round < MOST_AUDITS; round++) {
      double room = ALLOWANCE - audit.hiddenHarmRatio(passed);
      if (passed.harmRatio() <= room) {
        return passed;
      }
      passed = check.within(passed, Math.max(room, passed.harmRatio() / 2));
    }
    return noSleep();
  }
}
