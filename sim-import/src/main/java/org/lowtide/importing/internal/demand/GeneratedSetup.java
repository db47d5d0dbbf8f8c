package org.lowtide.importing.internal.demand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lowtide.config.internal.settings.ProfileSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.importing.internal.network.LoadedNetwork;
import org.lowtide.traffic.internal.source.ProfileTraffic;

/** Builds traffic from daily profiles. */
public final class GeneratedSetup {
  private static final int POINTS_PER_HOTSPOT = 25;

  private GeneratedSetup() {}

  public static ProfileTraffic load(
      Settings settings, LoadedNetwork loaded, Timeline timeline, Notes notes) {
    ProfileSettings profiles = settings.traffic().profiles();
    List<TestPoint> points = loaded.network().points();
    double[] peak = loaded.ownDemandMbps().orElseGet(() -> Vectors.of(points.size(), k -> 1));
    if (!profiles.mixed()) {
      ProfileSettings.Part single = profiles.parts().get(0);
      notes.fact("traffic", "generated from the profile " + single.name());
      return new ProfileTraffic(
          timeline, List.of(new ProfileTraffic.Component(single.profile(), peak)));
    }
    int hotspots =
        profiles.hotspots().orElse((points.size() + POINTS_PER_HOTSPOT - 1) / POINTS_PER_HOTSPOT);
    Order order = loaded.drawOrder();
    List<ProfileTraffic.Component> components = new ArrayList<>();
    for (ProfileSettings.Part part :
        profiles.parts().stream()
            .sorted(Comparator.comparing(ProfileSettings.Part::name))
            .toList()) {
      double[] weights =
          order.unsort(
              ProfileTraffic.hotspotWeights(
                  order.sort(points),
                  hotspots,
                  profiles.hotspotRadiusM(),
                  Seeds.stream(settings.trafficSeed(), "hotspots of " + part.name())));
      components.add(
          new ProfileTraffic.Component(
              part.profile(), Vectors.of(peak.length, k -> part.share() * weights[k] * peak[k])));
    }
    notes.fact(
        "traffic",
        "generated from the profiles "
            + Words.some(profiles.parts().stream().map(ProfileSettings.Part::name).toList())
            + ", with "
            + Words.count(hotspots, "hotspot")
            + " each");
    return new ProfileTraffic(timeline, components);
  }
}
