package org.lowtide.config.internal.config;

import java.util.List;
import java.util.Optional;

/** What a config value may be. The checks, the JSON Schema and the reference all derive from it. */
sealed interface Spec {
  /** A number in a closed range. */
  record Numeric(double min, double max, boolean whole) implements Spec {}

  /** One of some words. */
  record Word(List<String> words) implements Spec {}

  /** A single value of another kind. */
  enum Simple implements Spec {
    TEXT,
    FLAG,
    DURATION,
    PATH,
    /** Checked where it is used. */
    ANY
  }

  /** A list. */
  record Many(Spec item) implements Spec {}

  /** A single value, or else a list. */
  record Either(Spec single, Many list) implements Spec {}

  /** Entries under names that the user picks. */
  record Named(Spec entry) implements Spec {}

  /**
   * Fixed keys.
   *
   * @param keys the keys
   * @param optional whether leaving the section out differs from leaving out all of its keys
   * @param shorthand the key that a single value in place of the section stands for, or nothing
   */
  record Section(List<Key> keys, boolean optional, String shorthand) implements Spec {
    Optional<Key> key(String name) {
      return keys.stream().filter(key -> key.name.equals(name)).findFirst();
    }
  }

  /** One key. Its default is YAML, or empty if it has none or one that depends on other keys. */
  record Key(String name, Spec spec, String fallback, String doc) {}

  static Key key(String name, Spec spec, String fallback, String doc) {
    return new Key(name, spec, fallback, doc);
  }

  static Key section(String name, String doc, Key... keys) {
    return new Key(name, new Section(List.of(keys), false, ""), "", doc);
  }

  static Section group(Key... keys) {
    return new Section(List.of(keys), true, "");
  }

  static Spec number(double min, double max) {
    return new Numeric(min, max, false);
  }

  static Spec whole(double min, double max) {
    return new Numeric(min, max, true);
  }

  static Spec oneOf(String... words) {
    return new Word(List.of(words));
  }

  static Spec oneOrMany(Spec item) {
    return new Either(item, new Many(item));
  }
}
