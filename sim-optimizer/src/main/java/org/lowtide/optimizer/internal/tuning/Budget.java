package org.lowtide.optimizer.internal.tuning;

import java.util.stream.IntStream;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * How the counted work is spent. It is counted in responses, of which a large network gets fewer.
 *
 * @param responses what the search may work out
 * @param sweeps the most that follow each start
 * @param stride every how many steps a moment is taken
 * @param days how many days the settings are fitted to
 * @param audited how many moments the true response judges
 */
record Budget(double responses, int sweeps, int stride, int days, int audited) {
  /** The batches of a sweep. More keep units further apart, and leave less work for days. */
  static final int BATCHES = 10;

  /** Work at an effort of one, in links: some seconds, and more for each cell. */
  private static final double WORK = 3.6e7;

  private static final double WORK_PER_CELL = 2.5e5;

  /** This many pairs of a point and a cell that it hears cost as much as one link. */
  private static final double PAIRS_PER_LINK = 100;

  /** The sweeps from each start at an effort of one. Later ones gain tenths of a point. */
  private static final int SWEEPS = 5;

  /** What each moment is meant to get. Less buys more days, and sweeps gain more than days do. */
  private static final double RESPONSES_PER_MOMENT = 280;

  /**
   * The true response judges one moment for this many screened responses, each being far dearer.
   */
  private static final double RESPONSES_PER_AUDITED = 100;

  /** Fewer true responses than this would say nothing of a day. */
  private static final int LEAST_AUDITED = 6;

  /** Moments closer than this differ too little to be worth their work. */
  private static final long FINEST_MS = 600_000;

  /** Moments further apart than this would miss the shape of the day. */
  private static final long COARSEST_MS = 3_600_000;

  /** More days average out little more noise. */
  private static final int MOST_DAYS = 7;

  /** No moment is shorter than {@code reportMs}, since the rule sees no load sooner. */
  static Budget of(RadioNetwork network, Timeline timeline, long reportMs, double effort) {
    double pairs =
        IntStream.range(0, network.cellCount())
            .mapToDouble(b -> network.listeners(new int[] {b}).length)
            .sum();
    double links = (double) network.carrierCount() * network.pointCount() + pairs / PAIRS_PER_LINK;
    double responses = effort * (WORK + WORK_PER_CELL * network.cellCount()) / links;
    double moments = responses / RESPONSES_PER_MOMENT;
    double apartMs = Math.min(COARSEST_MS, Math.max(FINEST_MS, Timeline.DAY_MS / moments));
    int stride =
        (int) Math.max(1, Math.round(Math.max((double) reportMs, apartMs) / timeline.stepMs()));
    long days = Math.round(moments * stride / PastDays.stepsPerDay(timeline));
    return new Budget(
        responses,
        (int) Math.max(1, Math.ceil(SWEEPS * Math.sqrt(effort))),
        stride,
        (int) Math.min(MOST_DAYS, Math.max(1, days)),
        (int) Math.max(LEAST_AUDITED, responses / RESPONSES_PER_AUDITED));
  }
}
