package org.lowtide.core.internal.downloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.core.internal.service.FloorSource;
import org.lowtide.core.testing.Networks;

/** Holds the rates that follow single servers against those worked out from scratch. */
class RadiationTest {
  private final RadioNetwork network =
      Networks.paper(1, 200, 3).with(new Behaviour(true, Map.of()));
  private final Wiring wiring = new Wiring(FloorSource.allAwake(network, new BitSet()));
  private final Radiation radiation = new Radiation(wiring);
  private final double[] activity = Vectors.of(network.cellCount(), b -> 1e-30);
  private final BitSet told = new BitSet();

  private void flip(Wiring.Server server) {
    activity[server.cell] = activity[server.cell] == 1 ? 1e-30 : 1;
    radiation.send(server, activity[server.cell] == 1, told::set);
  }

  private double ratio(int link) {
    Rates rates = network.rates().atActivity(0, activity.clone());
    return radiation.mbps(link)
        / rates.mbps(wiring.links[link].point(), wiring.links[link].server().cell);
  }

  @Test
  void aLinkHearsAllAtItsStartAndTheNearOnesAfterwards() {
    Random random = new Random(1);
    int[] all = Vectors.indices(wiring.links.length);
    wiring.servers.stream().filter(server -> random.nextBoolean()).forEach(this::flip);
    assertThat(told.isEmpty()).as("nobody listens").isTrue();
    radiation.listen(all);
    for (int link : all) {
      assertThat(ratio(link)).isCloseTo(1, withinPercentage(1e-6));
    }
    int touched = 0;
    for (int i = 0; i < 300; i++) {
      told.clear();
      flip(wiring.servers.get(random.nextInt(wiring.servers.size())));
      touched += told.cardinality();
    }
    assertThat(touched / 300.0)
        .as("each link follows 12 servers at most")
        .isBetween(1.0, 13.0 * all.length / wiring.servers.size());
    double[] errors = Vectors.of(all.length, link -> Math.abs(ratio(link) - 1));
    assertThat(Vectors.sum(errors) / all.length).isLessThan(0.02);
    radiation.ignore(all);
    told.clear();
    wiring.servers.forEach(this::flip);
    assertThat(Sets.members(told)).isEmpty();
  }
}
