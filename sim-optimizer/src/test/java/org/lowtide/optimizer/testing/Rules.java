package org.lowtide.optimizer.testing;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Collections;
import java.util.EnumSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Scripted;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.CoverRelation;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/** Settings of {@code carrier-shutdown} for tests. */
public final class Rules {
  public static final ShutdownRule.Window ALL_DAY =
      new ShutdownRule.Window(
          LocalTime.MIDNIGHT, LocalTime.MIDNIGHT, EnumSet.allOf(DayOfWeek.class));

  private Rules() {}

  /** Returns a rule that acts after one step, at any time of day. */
  public static ShutdownRule of(double sleepBelow, double coveringBelow, double wakeAbove) {
    return new ShutdownRule(
        new ShutdownRule.Trigger(sleepBelow, 0),
        new ShutdownRule.Trigger(coveringBelow, 0),
        new ShutdownRule.Trigger(wakeAbove, 0),
        ALL_DAY);
  }

  /** Returns the cover relation in which carriers rise by their numbers. */
  public static CoverRelation relation(RadioNetwork network) {
    return new CoverRelation(
        network,
        Sets.where(network.cellCount(), b -> network.tier(b).equals("macro")),
        Vectors.of(network.carrierCount(), c -> c));
  }

  public static CarrierShutdown shutdown(RadioNetwork network, ShutdownRule rule) {
    return new CarrierShutdown(
        "rule",
        relation(network),
        new CarrierShutdown.Setup(
            Collections.nCopies(network.cellCount(), rule), new double[0], Scripted.START));
  }
}
