package org.lowtide.core.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.plan.Forecast;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.propagation.Antenna;
import org.lowtide.core.internal.propagation.Draws;
import org.lowtide.core.internal.propagation.HexLayout;
import org.lowtide.core.internal.propagation.PathLoss;
import org.lowtide.core.internal.propagation.Propagation;
import org.lowtide.core.internal.propagation.Transmitter;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.ShannonCurve;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.internal.state.NetworkState;

/** Small networks for tests. */
public final class Networks {
  public static final PowerModel MACRO = PowerModel.paper(439, 1, 0);
  public static final PowerModel PICO = PowerModel.paper(38, 0.5, 0);

  private Networks() {}

  public static Cell cell(String id, PowerModel power, Switching switching) {
    return cell(id, power.equals(MACRO) ? "macro" : "pico", null, power, switching);
  }

  /** A cell on the first carrier that shares nothing. */
  public static Cell cell(
      String id, String tier, Position position, PowerModel power, Switching switching) {
    return new Cell(id, tier, position, power, switching, new Cell.Mount(0, -1, id, 0), List.of());
  }

  /** A network on one carrier, without shared radios. */
  public static RadioNetwork of(
      List<Cell> cells, List<TestPoint> points, double[][] snr, LinkModel link) {
    return new RadioNetwork(
        cells,
        points,
        new Reach.Mapped(snr),
        List.of(new Carrier("", link, 0, 0, 1)),
        List.of(),
        Order.asGiven(cells.size()),
        Order.asGiven(points.size()));
  }

  public static RadioNetwork of(List<Cell> cells, double[][] snr, LinkModel link) {
    return of(
        cells,
        IntStream.range(0, snr.length).mapToObj(k -> new TestPoint("t" + k, null)).toList(),
        snr,
        link);
  }

  /** Picos without fading in 10 MHz, so that an SINR of 2^n - 1 gives 10 n Mbit/s. */
  public static RadioNetwork steady(double[]... snr) {
    return of(
        IntStream.range(0, snr[0].length)
            .mapToObj(b -> cell("c" + b, PICO, Switching.FREE))
            .toList(),
        snr,
        LinkModel.shannon(10, false));
  }

  /** Uneven powers and signal levels, some links out of reach, and any of the link models. */
  public static RadioNetwork random(Random random, int cells, int points, boolean sleepPower) {
    List<Cell> list = new ArrayList<>();
    for (int b = 0; b < cells; b++) {
      double maxW = 10 * Math.exp(4 * random.nextDouble());
      double fixedShare = random.nextInt(4) == 0 ? 1 : 0.1 + 0.8 * random.nextDouble();
      list.add(
          cell(
              "c" + b,
              PowerModel.paper(
                  maxW, fixedShare, sleepPower ? 0.8 * random.nextDouble() * maxW * fixedShare : 0),
              sleepPower
                  ? new Switching(30 * random.nextDouble(), 0, 0, 0, false)
                  : Switching.FREE));
    }
    double[][] snr = new double[points][];
    Arrays.setAll(
        snr,
        k ->
            Vectors.of(
                cells,
                b ->
                    b != k % cells && random.nextInt(8) == 0
                        ? 0
                        : Math.pow(10, 4 * random.nextDouble() - 0.5)));
    boolean rayleigh = random.nextInt(3) > 0;
    return of(
        list,
        snr,
        random.nextInt(3) > 0
            ? LinkModel.shannon(10, rayleigh)
            : new LinkModel(10, rayleigh, new ShannonCurve(0.6, 0.1, 4.4)));
  }

  /** A random network whose cells lie on several carriers and radios, some of them pinned. */
  public static RadioNetwork withCarriers(Random random, int cells, int points) {
    RadioNetwork plain = random(random, cells, points, true);
    int carriers = 1 + random.nextInt(Math.min(3, cells));
    int radios = random.nextInt(cells / 2 + 1);
    List<Cell> mounted = new ArrayList<>();
    for (Cell cell : plain.cells()) {
      int b = mounted.size();
      int radio = b < radios ? b : random.nextInt(radios + 1) - 1;
      PowerModel power =
          radio >= 0 && random.nextInt(3) == 0
              ? new PowerModel(0, cell.power().fullW(), 0)
              : cell.power();
      mounted.add(
          new Cell(
              cell.id(),
              cell.tier(),
              null,
              power,
              new Switching(cell.switching().energyJ(), 0, 0, 0, random.nextInt(8) == 0),
              new Cell.Mount(b % carriers, radio, cell.id(), random.nextInt(3)),
              List.of()));
    }
    LinkModel link = plain.channel(0).link();
    return new RadioNetwork(
        mounted,
        plain.points(),
        new Reach.Mapped(
            IntStream.range(0, points)
                .mapToObj(k -> Vectors.of(cells, b -> plain.snr(k, b)))
                .toArray(double[][]::new)),
        IntStream.range(0, carriers)
            .mapToObj(
                c ->
                    new Carrier(
                        "f" + c,
                        new LinkModel(
                            5 + 10 * c,
                            link.rayleigh(),
                            new ShannonCurve(
                                link.curve().attenuation(),
                                link.minSinr(),
                                ((ShannonCurve) link.curve()).maxBitsPerHz())),
                        0,
                        0,
                        1))
            .toList(),
        IntStream.range(0, radios)
            .mapToObj(
                r ->
                    new Radio(
                        "r" + r,
                        new PowerModel(60 + 200 * random.nextDouble(), 0, 60 * random.nextDouble()),
                        new Switching(300 * random.nextDouble(), 0, 0, 0, false)))
            .toList(),
        Order.asGiven(cells),
        Order.asGiven(points));
  }

  /** The paper's layout with TR 36.814 propagation: 15 cells for each site. */
  public static RadioNetwork paper(int rings, int points, long seed) {
    HexLayout.Drop drop = new HexLayout(rings, 500, 4, points, HexLayout.Hotspots.NONE).drop(seed);
    List<Transmitter> masts = new ArrayList<>();
    drop.sectors()
        .forEach(
            s ->
                masts.add(
                    new Transmitter(
                        s.site(),
                        46,
                        new Antenna(14, 32, s.azimuthDeg(), Double.NaN, 0),
                        PathLoss.MACRO,
                        Double.NaN,
                        35,
                        Optional.empty())));
    drop.picos()
        .forEach(
            at ->
                masts.add(
                    new Transmitter(
                        at,
                        30,
                        new Antenna(5, 10, Double.NaN, Double.NaN, 0),
                        PathLoss.PICO,
                        Double.NaN,
                        10,
                        Optional.empty())));
    double[][] levels =
        new Propagation(2, 1.5, 20, 0.5, 50, Optional.empty())
            .rxPowerDbm(masts, drop.points(), List.of(), seed, Draws.BY_NUMBER);
    for (double[] row : levels) {
      Arrays.setAll(row, b -> Math.pow(10, (row[b] + 95) / 10));
    }
    return of(
        IntStream.range(0, masts.size())
            .mapToObj(b -> cell("c" + b, b < drop.sectors().size() ? MACRO : PICO, Switching.FREE))
            .toList(),
        levels,
        LinkModel.shannon(10, true));
  }

  /** Returns a request with free switching and no measurements, in which these cells are awake. */
  public static Request request(RadioNetwork network, BitSet awake, double... demandMbps) {
    NetworkState state =
        new NetworkState(awake, new BitSet(), new BitSet(), new BitSet(), new BitSet());
    return new Request(
        network,
        0,
        new Forecast(demandMbps, 1),
        state,
        new EnergyModel(network).costs(state, 0),
        Service.CARRIED,
        Vectors.of(network.cellCount(), b -> Double.NaN));
  }

  /** A strategy that follows a script. */
  public static Strategy strategy(String name, Function<PlanRequest, Plan> script) {
    return new Strategy() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Plan plan(PlanRequest request) {
        return script.apply(request);
      }
    };
  }
}
