package org.lowtide.config.internal.config;

import java.util.stream.Stream;

/** Lists the config's keys, each with the words that it takes. */
public final class ConfigKeys {
  private ConfigKeys() {}

  public static Stream<String> all() {
    return below("", Keys.ROOT);
  }

  private static Stream<String> below(String path, Spec spec) {
    if (spec instanceof Spec.Section section) {
      return Stream.concat(
          section.key(section.shorthand()).stream().flatMap(key -> below(path, key.spec())),
          section.keys().stream()
              .flatMap(key -> below(path + (path.isEmpty() ? "" : ".") + key.name(), key.spec())));
    } else if (spec instanceof Spec.Named named) {
      return below(path + ".*", named.entry());
    } else if (spec instanceof Spec.Many many) {
      return below(path, many.item());
    } else if (spec instanceof Spec.Either either) {
      return Stream.concat(below(path, either.single()), below(path, either.list()));
    }
    return spec instanceof Spec.Word word
        ? word.words().stream().map(each -> path + "=" + each)
        : Stream.of(path);
  }
}
