package org.lowtide.app.internal.settings;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.config.Origin;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.propagation.PathLoss;

/**
 * What the config says of one class of hardware.
 *
 * @param name the tier's name, as the config spells it
 * @param origin its keys
 * @param like the built-in tier that supplies the rest
 * @param values the numbers that are given
 * @param pathLoss the propagation law, if it is given
 * @param switching what limits its sleep
 * @param biasDb its association bias
 */
public record TierSettings(
    String name,
    Origin origin,
    String like,
    Map<Quantity, Double> values,
    Optional<PathLoss> pathLoss,
    Switching switching,
    double biasDb) {
  static TierSettings read(String name, Config keys) {
    return new TierSettings(
        name,
        keys.origin(),
        keys.at("like").ifSet(Config::text).orElse(name.toLowerCase(Locale.ROOT)),
        Stream.of(Quantity.values())
            .filter(each -> each.isTierKey() && keys.at(each.key()).isSet())
            .collect(
                Collectors.toUnmodifiableMap(each -> each, each -> keys.at(each.key()).number())),
        keys.at("path_loss").ifSet(law -> law.choice(PathLoss.class)),
        new Switching(
            keys.at("switch_energy_j").number(),
            keys.at("wake_delay").millis(),
            keys.at("min_awake").millis(),
            keys.at("min_asleep").millis(),
            keys.at("always_awake").flag()),
        keys.at("bias_db").number());
  }
}
