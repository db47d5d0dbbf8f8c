package org.lowtide.core.internal.downloads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.core.internal.response.OnAir;
import org.lowtide.core.internal.response.Response;

/**
 * One state of a network, as downloads see it: the links that have a rate while it is idle, and
 * their servers. It does not change once built, so all lanes share it.
 */
final class Wiring {
  /** A link follows this many of its strongest interferers as they start and stop. */
  private static final int NEAR = 12;

  /** It does not follow one that adds less than this share to what it hears in an idle network. */
  private static final double FAINT = 0.02;

  /** One cell in one pattern. */
  static final class Server {
    final int number;
    final int cell;
    final int pattern;

    /** The pattern's share of the band. */
    final double share;

    /** The links that follow its interference, as the words of a bit set that are not empty. */
    int[] followerWords = {};

    long[] followerBits = {};

    Server(int number, int cell, int pattern, double share) {
      this.number = number;
      this.cell = cell;
      this.pattern = pattern;
      this.share = share;
    }

    /** Takes links in rising order. */
    private void addFollower(int link) {
      int count = followerWords.length;
      if (count == 0 || followerWords[count - 1] != link / Long.SIZE) {
        followerWords = Arrays.copyOf(followerWords, ++count);
        followerBits = Arrays.copyOf(followerBits, count);
        followerWords[count - 1] = link / Long.SIZE;
      }
      followerBits[count - 1] |= 1L << link;
    }
  }

  /**
   * A server and a point that it serves.
   *
   * @param heard the cells that the point may hear there
   * @param quietMbps its rate in an idle network, over the server's part of the band
   * @param quietState its channel's state then
   */
  record Link(
      int point,
      Server server,
      Channel channel,
      int[] heard,
      double quietMbps,
      double[] quietState) {}

  final RadioNetwork network;

  /** Whether a cell radiates more while it has a download. */
  final boolean coupled;

  /** By cell, the share of its full power that it radiates while it sends, and while not. */
  final double[] fullLevel;

  final double[] idleLevel;
  final List<Server> servers = new ArrayList<>();
  final Link[] links;
  final int[][] linksOfPoint;
  final int patternCount;

  Wiring(Response response) {
    network = response.network();
    coupled = network.behaviour().loadCoupled();
    CellStates cells = response.states();
    fullLevel =
        Vectors.of(network.cellCount(), b -> network.modes().of(b, cells.mode(b)).signalRatio());
    idleLevel = Vectors.of(fullLevel.length, b -> fullLevel[b] * network.idleRadiation(b));
    List<OnAir> patterns = response.onAir();
    patternCount = patterns.size();
    List<Link> all = new ArrayList<>();
    for (int p = 0; p < patternCount; p++) {
      wire(p, patterns.get(p), cells, all);
    }
    links = all.toArray(Link[]::new);
    linksOfPoint =
        Vectors.groups(Vectors.indices(links.length), network.pointCount(), i -> links[i].point);
  }

  /** Adds the links of one pattern. */
  private void wire(int number, OnAir pattern, CellStates cells, List<Link> all) {
    int[] awake = network.cellsOn(pattern.carrier(), cells.awake());
    BitSet awakeSet = Sets.of(awake);
    double[] level =
        Vectors.of(
            fullLevel.length,
            b -> pattern.cells().get(b) && !coupled ? fullLevel[b] : idleLevel[b]);
    @Nullable Server[] ofCell = new Server[level.length];
    int first = all.size();
    for (Plan.Link pair : pattern.links()) {
      int b = pair.cell();
      Channel channel = network.modes().channel(b, cells.mode(b));
      double[] state = channel.newState();
      double mbps = channel.linkMbps(pair.point(), b, awake, level, state);
      if (Rates.usable(mbps) > 0) {
        Server server = ofCell[b];
        if (server == null) {
          server = new Server(servers.size(), b, number, pattern.share());
          servers.add(server);
          ofCell[b] = server;
        }
        int[] heard = coupled ? network.audible(pair.point(), awake, awakeSet) : awake;
        all.add(
            new Link(
                pair.point(),
                server,
                channel,
                heard,
                pattern.share() * mbps,
                coupled ? state : new double[0]));
      }
    }
    for (int i = first; coupled && i < all.size(); i++) {
      for (int b : near(all.get(i), cell -> ofCell[cell] != null)) {
        Objects.requireNonNull(ofCell[b]).addFollower(i);
      }
    }
  }

  private int[] near(Link link, IntPredicate serves) {
    double floor = 1;
    for (int b : link.heard) {
      floor += b == link.server.cell ? 0 : idleLevel[b] * network.snr(link.point, b);
    }
    double least = FAINT * floor;
    return Vectors.best(
        link.heard,
        NEAR,
        b ->
            b != link.server.cell && serves.test(b)
                ? (fullLevel[b] - idleLevel[b]) * network.snr(link.point, b) - least
                : 0);
  }
}
