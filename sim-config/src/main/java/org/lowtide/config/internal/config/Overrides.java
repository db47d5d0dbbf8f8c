package org.lowtide.config.internal.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;

/** Applies {@code --set path.to.key=VALUE}. The value replaces what was there; null removes it. */
final class Overrides {
  private Overrides() {}

  static Node apply(Node root, String override, String origin) {
    int equals = override.indexOf('=');
    if (equals <= 0) {
      throw new InputException(origin + ": write it as path.to.key=VALUE");
    }
    List<String> path = List.of(override.substring(0, equals).strip().split("\\.", -1));
    if (path.size() > Limits.YAML_DEPTH) {
      throw new InputException(
          origin + ": " + Limits.exceeded("levels of nesting", Limits.YAML_DEPTH));
    }
    Node value = YamlReader.read(override.substring(equals + 1), line -> origin);
    boolean idle = Node.isAbsent(value) && isKey(path) && lacksSection(root, Keys.ROOT, path);
    return idle ? root : put(root, Keys.ROOT, path, value);
  }

  private static boolean isKey(List<String> path) {
    Spec spec = Keys.ROOT;
    for (String name : path) {
      spec = below(spec, name);
    }
    return !spec.equals(Spec.Simple.ANY);
  }

  /** Removing a key must not create its section, which can switch a feature on by being there. */
  private static boolean lacksSection(@Nullable Node node, Spec spec, List<String> path) {
    if (!(Config.expanded(spec, node) instanceof Node.Mapping section)) {
      return !(node instanceof Node.Sequence);
    }
    String name = path.get(0);
    return path.size() > 1
        && lacksSection(
            section.entries().get(name), below(spec, name), path.subList(1, path.size()));
  }

  private static Node put(@Nullable Node old, Spec spec, List<String> path, Node value) {
    if (path.isEmpty()) {
      return value;
    }
    // The names under sweep.vary are dotted paths themselves.
    boolean dotted =
        spec instanceof Spec.Named named && named.entry().equals(new Spec.Many(Spec.Simple.ANY));
    String name = dotted ? String.join(".", path) : path.get(0);
    List<String> rest = dotted ? List.of() : path.subList(1, path.size());
    if (old instanceof Node.Sequence list) {
      if (!name.matches("\\d{1,9}") || Integer.parseInt(name) >= list.items().size()) {
        throw new InputException(
            value.origin()
                + ": "
                + Words.quote(name)
                + " is no position in a list of "
                + list.items().size()
                + "; positions count from 0");
      }
      List<Node> items = new ArrayList<>(list.items());
      int index = Integer.parseInt(name);
      items.set(index, put(items.get(index), below(spec, name), rest, value));
      return new Node.Sequence(list.origin(), items);
    }
    Node parent = Config.expanded(spec, old);
    Map<String, Node> entries =
        new LinkedHashMap<>(parent instanceof Node.Mapping mapping ? mapping.entries() : Map.of());
    entries.put(name, put(entries.get(name), below(spec, name), rest, value));
    return new Node.Mapping(
        parent instanceof Node.Mapping ? parent.origin() : value.origin(), entries);
  }

  private static Spec below(Spec spec, String name) {
    if (spec instanceof Spec.Section section) {
      return section.key(name).map(Spec.Key::spec).orElse(Spec.Simple.ANY);
    }
    if (spec instanceof Spec.Named named) {
      return named.entry();
    }
    return spec instanceof Spec.Many many ? many.item() : Spec.Simple.ANY;
  }
}
