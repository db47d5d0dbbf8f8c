package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Words;
import org.lowtide.traffic.internal.source.DailyProfile;

/**
 * Generated traffic.
 *
 * @param parts the profiles, in the config's order
 * @param mixed whether each gathers around hotspots of its own
 * @param hotspots how many each has, if that is given
 * @param hotspotRadiusM their standard deviation in space
 */
public record ProfileSettings(
    List<Part> parts, boolean mixed, Optional<Integer> hotspots, double hotspotRadiusM) {
  /** One profile, and its share of the mix. */
  public record Part(String name, DailyProfile profile, double share) {}

  static ProfileSettings read(Config keys) {
    Map<String, DailyProfile> known = DailyProfile.builtIn();
    known.putAll(
        keys.at("profiles")
            .entries(
                own ->
                    new DailyProfile(
                        day(own.at("weekday")),
                        day(own.at(own.at("weekend").isSet() ? "weekend" : "weekday")))));
    Config mix = keys.at("mix");
    return new ProfileSettings(
        mix.isSet() ? mixed(mix, known) : List.of(single(keys.at("profile"), known)),
        mix.isSet(),
        keys.at("hotspots").ifSet(Config::count),
        keys.at("hotspot_radius_m").number());
  }

  private static Part single(Config profile, Map<String, DailyProfile> known) {
    if (profile.isList()) {
      return new Part("given in the config", new DailyProfile(day(profile), day(profile)), 1);
    }
    String name = profile.ifSet(Config::text).orElse("earth");
    return new Part(name, named(known, name, profile), 1);
  }

  private static List<Part> mixed(Config mix, Map<String, DailyProfile> known) {
    double total = mix.names().stream().mapToDouble(name -> mix.child(name).number()).sum();
    if (total == 0) {
      throw mix.error("needs a profile with a weight above 0");
    }
    return mix.names().stream()
        .map(
            name ->
                new Part(
                    name, named(known, name, mix.child(name)), mix.child(name).number() / total))
        .toList();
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
