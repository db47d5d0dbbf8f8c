package org.lowtide.app.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.traffic.internal.source.DailyProfile;
import org.lowtide.traffic.internal.source.ProfileTraffic;

/** Builds traffic from the config's daily profiles. */
final class GeneratedSetup {
  private static final int POINTS_PER_HOTSPOT = 25;

  private GeneratedSetup() {}

  static ProfileTraffic load(
      Config config, NetworkLoader.Loaded loaded, Timeline timeline, Notes notes) {
    Config keys = config.at("traffic");
    Map<String, DailyProfile> profiles = DailyProfile.builtIn();
    for (String name : keys.at("profiles").names()) {
      Config own = keys.at("profiles").child(name);
      profiles.put(
          name,
          new DailyProfile(
              day(own.at("weekday")),
              day(own.at(own.at("weekend").isSet() ? "weekend" : "weekday"))));
    }
    List<TestPoint> points = loaded.network().points();
    double[] peak = loaded.ownDemandMbps().orElseGet(() -> Vectors.of(points.size(), k -> 1));
    Config mix = keys.at("mix");
    if (!mix.isSet()) {
      Config profile = keys.at("profile");
      String name =
          profile.isList() ? "given in the config" : profile.isSet() ? profile.text() : "earth";
      notes.fact("traffic", "generated from the profile " + name);
      DailyProfile single =
          profile.isList()
              ? new DailyProfile(day(profile), day(profile))
              : named(profiles, name, profile);
      return new ProfileTraffic(timeline, List.of(new ProfileTraffic.Component(single, peak)));
    }
    double total = mix.names().stream().mapToDouble(name -> mix.child(name).number()).sum();
    if (total == 0) {
      throw mix.error("needs a profile with a weight above 0");
    }
    int hotspots =
        (int) keys.at("hotspots").numberOr(Math.ceil((double) points.size() / POINTS_PER_HOTSPOT));
    List<ProfileTraffic.Component> components = new ArrayList<>();
    for (String name : new TreeSet<>(mix.names())) {
      double[] weights =
          ProfileTraffic.hotspotWeights(
              points,
              hotspots,
              keys.at("hotspot_radius_m").number(),
              Seeds.stream(config.at("seed").whole(), "hotspots of " + name));
      double share = mix.child(name).number() / total;
      components.add(
          new ProfileTraffic.Component(
              named(profiles, name, mix.child(name)),
              Vectors.of(peak.length, k -> share * weights[k] * peak[k])));
    }
    notes.fact(
        "traffic",
        "generated from the profiles "
            + Words.some(mix.names())
            + ", with "
            + Words.count(hotspots, "hotspot")
            + " each");
    return new ProfileTraffic(timeline, components);
  }

  private static double[] day(Config values) {
    if (values.items().isEmpty()) {
      throw values.error("needs a list of at least one value");
    }
    return values.items().stream().mapToDouble(Config::number).toArray();
  }

  private static DailyProfile named(Map<String, DailyProfile> profiles, String name, Config place) {
    DailyProfile profile = profiles.get(name);
    if (profile == null) {
      throw place.error(
          "unknown profile " + Words.quote(name) + ". There are " + Words.some(profiles.keySet()));
    }
    return profile;
  }
}
