package org.lowtide.importing.internal.network;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lowtide.importing.internal.input.Label;

/**
 * What a cell's name says under a pattern with the groups site, sector, carrier, radio and number.
 */
public final class CellNames {
  private CellNames() {}

  /**
   * Returns nothing if the pattern does not match the whole name, or its number does not count from
   * one.
   */
  public static Optional<Map<Label, String>> labels(
      Pattern pattern, int sectorsPerSite, String id) {
    Matcher name = pattern.matcher(id);
    Function<String, Optional<String>> group =
        own ->
            Optional.ofNullable(
                pattern.pattern().contains("(?<" + own + ">") ? name.group(own) : null);
    if (!name.matches()
        || group.apply("number").filter(digits -> !digits.matches("0*[1-9]\\d{0,5}")).isPresent()) {
      return Optional.empty();
    }
    Optional<Integer> number = group.apply("number").map(digits -> Integer.parseInt(digits) - 1);
    String site = group.apply("site").map(own -> own + "-").orElse("");
    Map<Label, String> labels = new HashMap<>();
    group.apply("site").ifPresent(own -> labels.put(Label.SITE, own));
    group
        .apply("sector")
        .or(() -> number.map(n -> String.valueOf(1 + n % sectorsPerSite)))
        .ifPresent(own -> labels.put(Label.SECTOR, site + own));
    group
        .apply("carrier")
        .or(() -> number.map(n -> String.valueOf(1 + n / sectorsPerSite)))
        .ifPresent(own -> labels.put(Label.CARRIER, own));
    group.apply("radio").ifPresent(own -> labels.put(Label.RADIO, site + own));
    return Optional.of(labels);
  }
}
