package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/**
 * What a network makes of a demand: who serves whom, the loads, and each point's user speed.
 * Planners, the validator and the replay all ask it. An instance is reused from one demand to the
 * next, and is not thread-safe.
 */
public abstract sealed class Response implements Carried
    permits PlannedResponse, UncoordinatedResponse {
  /**
   * The change in activity below which a plan's loads count as settled. Plans are judged to 1e-5.
   */
  public static final double EXACTLY = 1e-9;

  /** The stop reason of a plan whose loads have no fixed point that could be found. */
  public static final String UNSETTLED = "unsettled";

  /** A shortfall below this part of the demand is a solver's rounding, not lost traffic. */
  private static final double ROUNDING = 1e-7;

  final Links links;
  final Scheduler scheduler;
  double[] demandMbps;
  private final FixedPoint fixedPoint;
  private final Speeds speeds;
  private Settling settling = Settling.SETTLED;

  Response(Links links, Split split, BiFunction<Links, Scheduler, Speeds> onMap) {
    this.links = links;
    scheduler = new Scheduler(links, split);
    speeds =
        links
            .network
            .measured()
            .<Speeds>map(sectors -> new SpeedIndicator(links, scheduler, sectors.learnt()))
            .orElseGet(() -> onMap.apply(links, scheduler));
    fixedPoint = new FixedPoint(links, scheduler, speeds);
    demandMbps = new double[links.network.pointCount()];
  }

  /** Returns the response to a plan, while only the cells that are ready can transmit. */
  public static Response of(RadioNetwork network, Plan plan, BitSet ready) {
    if (plan.coordinated()) {
      return PlannedResponse.of(
          network, plan.patterns(), CellStates.of(plan).withAwake(ready), plan.loadCoupledRates());
    }
    UncoordinatedResponse response = UncoordinatedResponse.of(network);
    response.switchTo(CellStates.of(plan).withAwake(Sets.common(ready, plan.awake())));
    return response;
  }

  /** Returns the rates that a pattern has if each cell is busy for its own share of it. */
  public static Rates ratesAt(
      RadioNetwork network, int[] transmitting, BitSet awake, double[] busy) {
    return network.behaviour().loadCoupled()
        ? network.rates().loadCoupled(transmitting, awake, b -> busy[b])
        : network.rates().besideIdle(transmitting, awake);
  }

  public RadioNetwork network() {
    return links.network;
  }

  /** Returns a copy of the set of cells that can transmit. */
  public abstract BitSet awake();

  /** Returns those cells, and their modes. */
  public CellStates states() {
    return links.modes.withAwake(awake());
  }

  /** Returns the cells that serve some points, or would if those had demand. */
  public BitSet cellsOf(int[] points) {
    return Sets.of(
        Arrays.stream(points)
            .flatMap(k -> Arrays.stream(links.ofPoint[k]))
            .map(link -> links.cell[link])
            .filter(b -> b >= 0)
            .toArray());
  }

  /** Sets the activities from which the fixed point is sought. */
  abstract void startAfresh();

  /** Works out the response to a demand. What was carried before has no bearing on it. */
  public Settling carry(double[] mbps, double tolerance) {
    return carry(mbps, tolerance, () -> false);
  }

  /** The same, but gives up after any round in which {@code hopeless} holds. */
  public Settling carry(double[] mbps, double tolerance, BooleanSupplier hopeless) {
    demandMbps = mbps;
    startAfresh();
    scheduler.overflowed = false;
    return settle(tolerance, hopeless);
  }

  /** Goes on from the present interference, which is quicker after a small change. */
  public Settling settle(double tolerance, BooleanSupplier hopeless) {
    settling = fixedPoint.settle(demandMbps, tolerance, hopeless);
    return settling;
  }

  @Override
  public boolean isSettled() {
    return settling == Settling.SETTLED;
  }

  @Override
  public double[] loads() {
    return byCell(speeds.busyByCell());
  }

  /** Returns the share of its band that each cell needs for the traffic that is scheduled on it. */
  public double[] scheduledLoads() {
    return byCell(scheduler.used);
  }

  private double[] byCell(double[][] byPart) {
    double[] load = new double[network().cellCount()];
    for (double[] inPart : byPart) {
      Vectors.add(load, inPart, 1);
    }
    return load;
  }

  @Override
  public double unmetMbps(int point) {
    return scheduler.shortMbps[point] > ROUNDING * demandMbps[point]
        ? scheduler.shortMbps[point]
        : 0;
  }

  public double unmetMbps() {
    double sum = 0;
    for (int k : network().pointOrder().all()) {
      sum += unmetMbps(k);
    }
    return sum;
  }

  /**
   * Returns the spectrum, in MHz, that cells use beyond a limit on their load within each pattern.
   */
  public double excessMhz(double maxLoad) {
    double mhz = 0;
    for (int p = 0; maxLoad < 1 && p < links.parts.length; p++) {
      Links.Part part = links.parts[p];
      double bandMhz = network().channel(part.carrier()).link().bandwidthMhz();
      for (double used : scheduler.used[p]) {
        double excess = used - maxLoad * part.share();
        mhz += excess > EXACTLY ? excess * bandMhz : 0;
      }
    }
    return mhz;
  }

  /**
   * Returns the most that is asked of any cell which the point uses, as a share of that pattern.
   */
  public double busiestLoad(int point) {
    double most = 0;
    for (int link : links.ofPoint[point]) {
      if (scheduler.asked[link] + scheduler.share[link] > 0) {
        int p = links.part[link];
        int b = links.cell[link];
        most =
            Math.max(
                most,
                Math.max(scheduler.offered[p][b], scheduler.used[p][b]) / links.parts[p].share());
      }
    }
    return most;
  }

  @Override
  public double speedMbps(int point) {
    return speeds.speedMbps(point);
  }

  /** Returns the speed that a planner may count on. It may stop at {@code enoughMbps}. */
  public double sureMbps(int point, double enoughMbps) {
    return speeds.sureMbps(point, enoughMbps);
  }

  @Override
  public double demandMbps(int point) {
    return demandMbps[point];
  }

  /**
   * Returns the sum of the points' speeds, each times its demand: a measure of how well users fare.
   */
  public double weightedSpeed() {
    double sum = 0;
    for (int k : network().pointOrder().all()) {
      sum += demandMbps[k] > 0 ? demandMbps[k] * speedMbps(k) : 0;
    }
    return sum;
  }

  /** Divides each point's traffic as its links' busy shares carry it. */
  @Override
  public double[] cellServedMbps() {
    double[] busy = speeds.busyByLink();
    return links.divide(k -> demandMbps[k] - scheduler.shortMbps[k], busy);
  }

  @Override
  public double[] cellUnmetMbps() {
    return asAsked(this::unmetMbps);
  }

  /** Puts some traffic of each point down to its cells, as the point asked to be served. */
  public double[] asAsked(IntToDoubleFunction mbpsByPoint) {
    return links.divide(mbpsByPoint, scheduler.asked);
  }

  /** Returns the patterns as they are carried out. */
  public List<OnAir> onAir() {
    return IntStream.range(0, links.parts.length).mapToObj(this::onAir).toList();
  }

  private OnAir onAir(int p) {
    Links.Part part = links.parts[p];
    return new OnAir(
        part.carrier(),
        part.share(),
        part.cells(),
        Arrays.stream(links.of(p))
            .filter(link -> links.cell[link] >= 0)
            .mapToObj(
                link -> new Plan.Link(links.cell[link], links.point[link], scheduler.share[link]))
            .toList());
  }

  /** Returns the response as a plan that lists every link, sized for this demand and no more. */
  public Plan plan(String stopReason) {
    List<Plan.Pattern> patterns =
        onAir().stream()
            .filter(own -> !own.cells().isEmpty() || network().carrierCount() == 1)
            .map(
                own ->
                    new Plan.Pattern(
                        network().cellOrder().list(own.cells()), own.share(), own.links()))
            .toList();
    Plan plan =
        links
            .modes
            .appliedTo(Plan.of(awake(), patterns))
            .withStopReason(isSettled() ? stopReason : UNSETTLED);
    return network().behaviour().loadCoupled() ? plan.withLoadCoupledRates() : plan;
  }
}
