package org.lowtide.config.internal.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from the YAML parser's events, and stops at the limits before it goes deeper. */
final class YamlReader {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private record Anchored(Node node, int values) {}

  private final IntFunction<String> origins;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int aliases;
  private int values;

  private YamlReader(String text, IntFunction<String> origins) {
    this.origins = origins;
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  /** Parses one document. {@code origins} words the place for a line number. */
  static Node read(String text, IntFunction<String> origins) {
    try {
      // Word processors and web pages put no-break spaces where YAML needs plain ones.
      return new YamlReader(
              text.replace("\r\n", "\n")
                  .replace('\r', '\n')
                  .replaceAll("(?m)(?<=^|\\G|:)\u00A0", " "),
              origins)
          .document();
    } catch (MarkedYamlEngineException e) {
      String opened =
          e.getContextMark()
              .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
              .orElse("");
      throw new InputException(
          origins.apply(e.getProblemMark().map(Mark::getLine).orElse(0) + 1)
              + ": not valid YAML: "
              + e.getProblem()
              + opened);
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          origins.apply(firstOddLine(text)) + ": not valid YAML: " + e.getMessage());
    }
  }

  private static int firstOddLine(String text) {
    List<String> lines = text.lines().toList();
    return 1
        + IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).chars().anyMatch(c -> c != '\t' && Character.isISOControl(c)))
            .findFirst()
            .orElse(0);
  }

  private Node document() {
    Node root = new Node.Scalar(origins.apply(1), "", true);
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent) {
        Node document = node(event, 0);
        if (!Node.isAbsent(root) && !Node.isAbsent(document)) {
          throw new InputException(
              origin(event) + ": a second YAML document begins here; a config has one");
        }
        root = Node.isAbsent(document) ? root : document;
      }
    }
    return root;
  }

  private String origin(Event event) {
    return origins.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }

  private Node node(Event event, int depth) {
    String origin = origin(event);
    int before = values++;
    Node node;
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw new InputException(
            origin
                + ": the alias "
                + Words.quote(alias.getAlias().getValue())
                + " has no complete anchor before it");
      }
      limit(origin, ++aliases, "YAML aliases", Limits.YAML_ALIASES);
      values += anchored.values;
      node = anchored.node;
    } else if (event instanceof ScalarEvent scalar) {
      node =
          new Node.Scalar(
              origin, scalar.getValue(), scalar.isPlain() && NULLS.contains(scalar.getValue()));
    } else {
      limit(origin, depth + 1, "levels of nesting", Limits.YAML_DEPTH);
      node =
          event.getEventId() == Event.ID.SequenceStart
              ? sequence(origin, depth)
              : mapping(origin, depth);
    }
    limit(origin, values, "values, with aliases expanded", Limits.YAML_VALUES);
    if (!(event instanceof AliasEvent)) {
      ((NodeEvent) event)
          .getAnchor()
          .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
    }
    return node;
  }

  private Node sequence(String origin, int depth) {
    List<Node> items = new ArrayList<>();
    for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
      items.add(node(next, depth + 1));
    }
    return new Node.Sequence(origin, items);
  }

  private Node mapping(String origin, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    Map<String, Node> merged = new LinkedHashMap<>();
    for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
      if (!(node(next, depth + 1) instanceof Node.Scalar key)) {
        throw new InputException(origin(next) + ": a key must be a plain name");
      }
      Node value = node(events.next(), depth + 1).from(key.origin());
      if (key.text().equals("<<") && value instanceof Node.Mapping base) {
        merged.putAll(base.entries());
      } else if (key.text().equals("<<") && value instanceof Node.Sequence bases) {
        for (Node item : bases.items()) {
          if (!(item instanceof Node.Mapping base)) {
            throw new InputException(
                key.origin() + ": '<<' merges sections of keys, and one of its items is none");
          }
          base.entries().forEach(merged::putIfAbsent);
        }
      } else if (entries.put(key.text(), value) != null) {
        throw new InputException(
            key.origin() + ": the key " + Words.quote(key.text()) + " is given twice");
      }
    }
    merged.putAll(entries);
    return new Node.Mapping(origin, merged);
  }

  private static void limit(String origin, int count, String what, int limit) {
    if (count > limit) {
      throw new InputException(origin + ": " + Limits.exceeded(what, limit));
    }
  }
}
