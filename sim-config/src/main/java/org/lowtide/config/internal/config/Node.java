package org.lowtide.config.internal.config;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A YAML value and where it came from. Scalars stay text until a key's type says otherwise, so that
 * an id such as NO or 007 is never taken for something else.
 */
sealed interface Node {
  /** Returns the place to name in a message, such as a file and line. */
  String origin();

  /** A single value. Null, as YAML spells it, stands for a key that is left out. */
  record Scalar(String origin, String text, boolean isNull) implements Node {}

  /** A list. */
  record Sequence(String origin, List<Node> items) implements Node {}

  /** Keys with their values, in the order given. */
  record Mapping(String origin, Map<String, Node> entries) implements Node {}

  static boolean isAbsent(@Nullable Node node) {
    return node == null || (node instanceof Scalar scalar && scalar.isNull);
  }

  /** Returns the same value, attributed to another place. */
  default Node from(String place) {
    if (this instanceof Scalar scalar) {
      return new Scalar(place, scalar.text, scalar.isNull);
    }
    return this instanceof Sequence list
        ? new Sequence(place, list.items)
        : new Mapping(place, ((Mapping) this).entries);
  }
}
