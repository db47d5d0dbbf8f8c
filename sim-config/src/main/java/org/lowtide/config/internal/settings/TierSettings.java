package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.core.internal.propagation.PathLoss;

/**
 * What the config says of one class of hardware.
 *
 * @param name the tier's name, as the config spells it
 * @param origin its keys
 * @param like the built-in tier that supplies the rest
 * @param values the numbers that are given
 * @param pathLoss the propagation law, if it is given
 * @param antennaElements the elements of TR 38.901's antenna; zero for TR 36.814's
 * @param carriers the carriers of its cells that name none
 * @param transition the energy and delay of a switch, as far as they are given
 * @param assumedTransition the same for a cell on no shared radio, where nothing else gives them
 * @param minAwakeMs the least time awake
 * @param minAsleepMs the least time asleep
 * @param dailySwitches the most switches in a day, if the tier has its own cap
 * @param pinned whether it never sleeps, if the config says
 * @param biasDb its association bias
 */
public record TierSettings(
    String name,
    Origin origin,
    String like,
    Map<Quantity, Double> values,
    Optional<PathLoss> pathLoss,
    int antennaElements,
    List<Given<String>> carriers,
    Transition transition,
    Transition assumedTransition,
    long minAwakeMs,
    long minAsleepMs,
    Optional<Integer> dailySwitches,
    Optional<Boolean> pinned,
    double biasDb) {
  private static final Pattern KIND =
      Pattern.compile("(macro|micro|pico|femto|small)[ _-]?(cells?|sites?)?");

  /** Returns the built-in tier that a name such as Macro, Picocell or Small Cell stands for. */
  public static Optional<String> builtInLike(String name) {
    Matcher kind = KIND.matcher(name.toLowerCase(Locale.ROOT));
    return kind.matches() ? Optional.of(kind.group(1).replace("small", "pico")) : Optional.empty();
  }

  static TierSettings read(String name, Config keys) {
    Map<Quantity, Double> values = Quantity.ofMuting(keys.at("muting"));
    Stream.of(Quantity.values())
        .filter(each -> each.isTierKey() && keys.at(each.key()).isSet())
        .forEach(each -> values.put(each, keys.at(each.key()).number()));
    String like =
        keys.at("like")
            .ifSet(Config::text)
            .or(() -> builtInLike(name))
            .orElse(name.toLowerCase(Locale.ROOT));
    Config usual = keys.bare().at("tiers").child(like);
    return new TierSettings(
        name,
        keys.origin(),
        like,
        Map.copyOf(values),
        keys.at("path_loss").ifSet(law -> law.choice(PathLoss.class)),
        keys.at("antenna").is("tr38901") ? keys.at("antenna_elements").count() : 0,
        keys.at("carriers").givenTexts(),
        Transition.read(keys.at("switch_energy_j"), keys.at("wake_delay")),
        Transition.assumed(usual.at("switch_energy_j"), usual.at("wake_delay")),
        (keys.at("min_awake").isSet() ? keys : usual).at("min_awake").millisOr(0),
        keys.at("min_asleep").millis(),
        keys.at("max_switches_per_day").ifSet(Config::count),
        keys.at("always_awake").ifSet(Config::flag),
        keys.at("bias_db").number());
  }
}
