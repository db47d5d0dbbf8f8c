package org.lowtide.config.internal.settings;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Words;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/** Reads the rule of {@code carrier-shutdown}. */
public final class ShutdownSettings {
  private ShutdownSettings() {}

  static ShutdownRule read(Config keys) {
    if (keys.at("covering_below").number() > keys.at("wake_above").number()) {
      throw keys.error(
          "covering_below must not exceed wake_above, or cells would sleep and wake in turn");
    }
    if (keys.at("mute_below").number() > keys.at("unmute_above").number()) {
      throw keys.error(
          "mute_below must not exceed unmute_above, or cells would mute and unmute in turn");
    }
    long sleepMs = keys.at("sleep_after").millis();
    List<String> days = keys.at("days").texts();
    return new ShutdownRule(
        new ShutdownRule.Trigger(keys.at("sleep_below").number(), sleepMs),
        new ShutdownRule.Trigger(
            keys.at("covering_below").number(), keys.at("covering_after").millisOr(sleepMs)),
        new ShutdownRule.Trigger(keys.at("wake_above").number(), keys.at("wake_after").millis()),
        new ShutdownRule.Window(
            clock(keys.at("from").text(), keys.at("from")::error),
            clock(keys.at("to").text(), keys.at("to")::error),
            Stream.of(DayOfWeek.values())
                .filter(
                    day ->
                        !keys.at("days").isSet()
                            || days.contains(day.name().substring(0, 3).toLowerCase(Locale.ROOT)))
                .collect(Collectors.toUnmodifiableSet())),
        new ShutdownRule.MuteLoads(
            keys.at("mute_below").number(), keys.at("unmute_above").number()));
  }

  /** Reads a time of day, from 0:00 to 24:00. */
  public static LocalTime clock(String text, Function<String, InputException> errors) {
    Matcher parts = Pattern.compile("(?:([01]?\\d|2[0-3]):([0-5]\\d)|24:00)(?::00)?").matcher(text);
    if (!parts.matches()) {
      throw errors.apply(Words.quote(text) + " is no time of day, such as 23:30");
    }
    return parts.group(1) == null
        ? LocalTime.MIDNIGHT
        : LocalTime.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }
}
