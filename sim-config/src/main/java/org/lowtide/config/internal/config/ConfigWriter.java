package org.lowtide.config.internal.config;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;

/**
 * Writes a config back as YAML, with its defaults filled in, so that later ones cannot change it.
 * What the assumptions supply is left to them, since some of that depends on which other keys are
 * set.
 */
public final class ConfigWriter {
  private static final Pattern SAFE = Pattern.compile("-?[A-Za-z0-9_][A-Za-z0-9_./-]*");

  private final Function<Path, String> paths;

  private ConfigWriter(Function<Path, String> paths) {
    this.paths = paths;
  }

  /** Returns the whole config. {@code paths} says what to write for each input file. */
  public static String resolved(Config config, Function<Path, String> paths) {
    StringBuilder out = new StringBuilder();
    new ConfigWriter(paths).block(config, "", out);
    return out.toString();
  }

  /** Returns one value on one line, as {@code --set} takes it. */
  public static String inline(Config value) {
    return flow(value.node);
  }

  private static String flow(@Nullable Node node) {
    if (node instanceof Node.Sequence list) {
      return list.items().stream()
          .map(ConfigWriter::flow)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries().entrySet().stream()
          .map(entry -> scalar(entry.getKey()) + ": " + flow(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return node instanceof Node.Scalar single && !single.isNull() ? scalar(single.text()) : "null";
  }

  /** Returns a text as YAML, in quotes where it needs them. */
  public static String scalar(String text) {
    if (SAFE.matcher(text).matches() && !text.equalsIgnoreCase("null")) {
      return text;
    }
    return Pattern.compile("[\\x7f-\\x9f\\u2028\\u2029\\ufffe\\uffff]")
        .matcher(Json.line(text))
        .replaceAll(odd -> Words.format("\\\\u%04x", (int) odd.group().charAt(0)));
  }

  private void block(Config config, String indent, StringBuilder out) {
    List<String> names =
        config.spec instanceof Spec.Section section
            ? section.keys().stream().map(Spec.Key::name).toList()
            : config.names();
    for (String name : names) {
      Config child = config.child(name);
      boolean assumed =
          !child.isSet()
              && config.spec instanceof Spec.Section own
              && own.key(name).orElseThrow().fallback().isEmpty();
      if ((child.node != null && !assumed)
          || (child.spec instanceof Spec.Section section && !section.optional())) {
        out.append(indent).append(scalar(name)).append(':');
        value(child, indent + "  ", out);
      }
    }
  }

  private void value(Config config, String indent, StringBuilder out) {
    StringBuilder nested = new StringBuilder();
    if (config.spec instanceof Spec.Section || config.spec instanceof Spec.Named) {
      block(config, indent, nested);
      out.append(nested.isEmpty() ? " {}\n" : "\n").append(nested);
    } else if (config.spec instanceof Spec.Many many
        && many.item() instanceof Spec.Section
        && !config.items().isEmpty()) {
      out.append('\n');
      for (Config item : config.items()) {
        nested.setLength(0);
        block(item, indent + "  ", nested);
        out.append(indent).append("- ").append(nested.toString().stripLeading());
      }
    } else {
      out.append(' ')
          .append(
              config.spec == Spec.Simple.PATH
                  ? scalar(paths.apply(config.file()))
                  : flow(config.node))
          .append('\n');
    }
  }
}
