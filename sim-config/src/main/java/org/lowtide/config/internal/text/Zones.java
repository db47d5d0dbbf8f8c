package org.lowtide.config.internal.text;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the name of a time zone at the end of a time. */
public final class Zones {
  private static final Pattern ENDING =
      Pattern.compile("\\s*\\[([^]]+)]$|\\s+([A-Za-z]+/[\\w/+-]+|[A-Z]{3,4})$");

  /** Abbreviations with one meaning, as hours from UTC. CST, IST and BST each have several. */
  private static final Map<String, Integer> HOURS =
      Map.ofEntries(
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("WET", 0),
          Map.entry("WEST", 1),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("MEZ", 1),
          Map.entry("MESZ", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("MSK", 3),
          Map.entry("JST", 9),
          Map.entry("KST", 9),
          Map.entry("HKT", 8),
          Map.entry("SGT", 8),
          Map.entry("AEST", 10),
          Map.entry("AEDT", 11),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7));

  /** A time without its zone's name, and that name, or nothing. */
  public record Split(String time, String name) {
    /** Returns the zone; nothing if there is no name, or it is unknown or has several meanings. */
    public Optional<ZoneId> zone() {
      return name.isEmpty()
          ? Optional.empty()
          : Optional.ofNullable(HOURS.get(name))
              .<ZoneId>map(ZoneOffset::ofHours)
              .or(
                  () ->
                      ZoneId.getAvailableZoneIds().stream()
                          .filter(name::equalsIgnoreCase)
                          .findFirst()
                          .map(ZoneId::of));
    }
  }

  private Zones() {}

  public static Split split(String text) {
    Matcher ending = ENDING.matcher(text);
    if (!ending.find()) {
      return new Split(text, "");
    }
    return new Split(
        text.substring(0, ending.start()), ending.group(ending.group(1) != null ? 1 : 2));
  }
}
