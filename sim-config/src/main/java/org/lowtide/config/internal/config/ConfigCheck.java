package org.lowtide.config.internal.config;

import java.util.Locale;
import java.util.regex.Pattern;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Problems;
import org.lowtide.config.internal.text.Words;

/** Checks a config's keys and values against their specs, and reports their faults. */
final class ConfigCheck {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  private ConfigCheck() {}

  static void check(Config config) {
    Spec spec = config.spec;
    if (config.node == null || spec == Spec.Simple.ANY) {
      return;
    }
    if (spec instanceof Spec.Section || spec instanceof Spec.Named) {
      checkKeys(config);
    } else if (spec instanceof Spec.Many many) {
      if (!config.isList()) {
        throw config.error("must be a list, such as [a, b]");
      }
      for (Config item : config.items()) {
        if (item.node == null && many.item() != Spec.Simple.ANY) {
          throw item.error("the list has an empty item. Put an id such as null in quotes");
        }
        check(item);
      }
    } else {
      checkSingle(config, config.text());
    }
  }

  private static void checkKeys(Config config) {
    if (!(config.node instanceof Node.Mapping mapping)) {
      throw config.error("must be a section of keys, each written as 'key: value'");
    }
    Problems problems = new Problems();
    mapping
        .entries()
        .forEach(
            (name, value) ->
                problems.attempt(
                    () -> {
                      if (config.spec instanceof Spec.Section section
                          && section.key(name).isEmpty()) {
                        throw new InputException(
                            value.origin()
                                + ": unknown key "
                                + Words.quote(prefix(config) + name)
                                + ". Did you mean '"
                                + suggestion(config, section, name)
                                + "'?");
                      }
                      check(config.child(name));
                    }));
    problems.raise();
  }

  private static String prefix(Config config) {
    return config.key().isEmpty() ? "" : config.key() + ".";
  }

  /**
   * Offers the nearest key of the section, unless the key is right and only in the wrong section.
   */
  private static String suggestion(Config config, Spec.Section section, String name) {
    String nearest =
        Words.nearest(name, section.keys().stream().map(Spec.Key::name).toList()).orElseThrow();
    if (!nearest.startsWith(name) && !name.startsWith(nearest)) {
      for (Spec.Key top : Keys.ROOT.keys()) {
        if (top.name().equals(name)) {
          return name + "', at the top level, or '" + prefix(config) + nearest;
        }
        if (top.spec() instanceof Spec.Section other && other.key(name).isPresent()) {
          return top.name() + "." + name;
        }
      }
    }
    return prefix(config) + nearest;
  }

  private static void checkSingle(Config config, String text) {
    if (config.spec instanceof Spec.Word word && !word.words().contains(text)) {
      throw config.error(Words.quote(text) + " is not one of " + String.join(", ", word.words()));
    } else if (config.spec instanceof Spec.Numeric) {
      config
          .range()
          .fault(number(config))
          .ifPresent(
              fault -> {
                throw config.error(fault);
              });
    } else if (config.spec == Spec.Simple.FLAG) {
      flag(config);
    } else if (config.spec == Spec.Simple.DURATION) {
      config.millis();
    }
  }

  static double number(Config config) {
    String text = config.text().strip();
    if (text.length() > 100 || !NUMBER.matcher(text).matches()) {
      throw config.error(
          Words.quote(text)
              + " is not a finite number"
              + (text.contains(",") ? ". Use a decimal point, and no commas" : ""));
    }
    return Double.parseDouble(text);
  }

  static boolean flag(Config config) {
    return switch (config.text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw config.error(Words.quote(config.text()) + " is neither true nor false");
    };
  }
}
