package org.lowtide.config.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Generated;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;

/** Derives the JSON Schema and the key reference from the specs, and holds the files to them. */
class SchemaTest {
  private static final String MARK = "<!-- The tables below are generated from the code. -->\n";
  private static final String SCHEMA =
      Json.pretty(
          schema(Keys.ROOT)
              .putPOJO("definitions", Json.object().putPOJO("column", section(TableKeys.COLUMN)))
              .put("$schema", "http://json-schema.org/draft-07/schema#")
              .put("title", "Lowtide config"));

  private static ObjectNode typed(String... types) {
    return Json.object().putPOJO("type", types.length == 1 ? types[0] : List.of(types));
  }

  private static ObjectNode schema(Spec spec) {
    if (spec instanceof Spec.Numeric range) {
      return typed(range.whole() ? "integer" : "number")
          .put("minimum", new BigDecimal(Words.number(range.min())))
          .put("maximum", new BigDecimal(Words.number(range.max())));
    } else if (spec instanceof Spec.Word word) {
      return Json.object().putPOJO("enum", word.words());
    } else if (spec instanceof Spec.Many many) {
      return typed("array").putPOJO("items", schema(many.item()));
    } else if (spec instanceof Spec.Either either) {
      return Json.object()
          .putPOJO("anyOf", List.of(schema(either.single()), schema(either.list())));
    } else if (spec instanceof Spec.Named named) {
      return typed("object").putPOJO("additionalProperties", schema(named.entry()));
    } else if (spec instanceof Spec.Section section) {
      return section.equals(TableKeys.COLUMN)
          ? Json.object().put("$ref", "#/definitions/column")
          : section(section);
    }
    return switch ((Spec.Simple) spec) {
      case FLAG -> typed("boolean");
      case PATH -> typed("string");
      case DURATION -> typed("string", "integer");
      case TEXT -> typed("string", "number", "boolean");
      case ANY -> Json.object();
    };
  }

  private static ObjectNode section(Spec.Section section) {
    ObjectNode properties = Json.object();
    section
        .keys()
        .forEach(
            key ->
                properties.putPOJO(
                    key.name(),
                    schema(key.spec())
                        .put(
                            "description",
                            key.doc()
                                + (key.fallback().isEmpty()
                                    ? ""
                                    : " Default: " + key.fallback() + "."))));
    ObjectNode type =
        section.shorthand().isEmpty()
            ? typed("object")
            : section.shorthand().equals("path")
                ? typed("object", "string")
                : typed("object", "string", "number", "boolean", "array");
    return type.put("additionalProperties", false).putPOJO("properties", properties);
  }

  private static String type(Spec spec) {
    if (spec instanceof Spec.Numeric range) {
      return (range.whole() ? "whole, " : "")
          + new Range(range.min(), range.max(), range.whole()).describe();
    } else if (spec instanceof Spec.Word word) {
      return word.words().stream().map(text -> "`" + text + "`").collect(Collectors.joining(", "));
    } else if (spec instanceof Spec.Either either) {
      return type(either.single()) + ", or a list";
    } else if (spec instanceof Spec.Section section) {
      return switch (section.shorthand()) {
        case "" -> "section";
        case "path" -> "table";
        default -> "its `" + section.shorthand() + "`, or a section";
      };
    }
    return spec instanceof Spec.Many
        ? "list"
        : spec instanceof Spec.Named ? "by name" : spec.toString().toLowerCase(Locale.ROOT);
  }

  private static List<Spec.Key> below(Spec spec) {
    Spec inner =
        spec instanceof Spec.Named named
            ? named.entry()
            : spec instanceof Spec.Many many ? many.item() : spec;
    return inner instanceof Spec.Section section ? section.keys() : List.of();
  }

  private static String defaultOf(String path, Spec.Key key) {
    if (!key.fallback().isEmpty()) {
      return "`" + key.fallback() + "`";
    }
    return Assumed.value(Assumed.FIELD, path.replace("tiers.NAME", "tiers.macro")).isEmpty()
        ? ""
        : "*assumed*";
  }

  private static String assumed() {
    UnaryOperator<String> shown = value -> value.isEmpty() ? "none" : "`" + value + "`";
    return "\n"
        + "## What the assumptions supply\n\n"
        + "A row for a tier holds for every tier that is `like` it. The rows for"
        + " `carriers.nr` hold for every NR carrier.\n\n"
        + "| Key | `field` | `paper` |\n"
        + "|---|---|---|\n"
        + Assumed.ROWS.stream()
            .map(
                row ->
                    "| `"
                        + row.key()
                        + "` | "
                        + shown.apply(row.field())
                        + " | "
                        + shown.apply(row.paper())
                        + " |\n")
            .collect(Collectors.joining());
  }

  private static String rows(String prefix, Stream<Spec.Key> keys) {
    return rows("", prefix, keys);
  }

  private static String rows(String home, String prefix, Stream<Spec.Key> keys) {
    return keys.map(
            key -> {
              boolean table = type(key.spec()).equals("table");
              String roles =
                  table
                      ? " Columns: "
                          + below(((Spec.Section) key.spec()).key("columns").orElseThrow().spec())
                              .stream()
                              .map(role -> "`" + role.name() + "`")
                              .collect(Collectors.joining(", "))
                          + "."
                      : "";
              String row =
                  "| `"
                      + prefix
                      + key.name()
                      + "` | "
                      + type(key.spec())
                      + " | "
                      + defaultOf(home + prefix + key.name(), key)
                      + " | "
                      + key.doc()
                      + roles
                      + " |\n";
              return table || key.name().equals("columns")
                  ? row
                  : row
                      + rows(
                          home,
                          prefix + key.name() + (key.spec() instanceof Spec.Named ? ".NAME." : "."),
                          below(key.spec()).stream());
            })
        .collect(Collectors.joining());
  }

  private static String section(String title, String doc, String rows) {
    return "\n## "
        + title
        + "\n\n"
        + (doc.isEmpty() ? "" : doc + "\n\n")
        + "| Key | Value | Default | Meaning |\n|---|---|---|---|\n"
        + rows;
  }

  @Test
  void theReferenceListsEveryKey() {
    StringBuilder tables =
        new StringBuilder(
            section(
                "Top level",
                "",
                rows("", Keys.ROOT.keys().stream().filter(key -> below(key.spec()).isEmpty()))));
    Keys.ROOT.keys().stream()
        .filter(key -> !below(key.spec()).isEmpty())
        .forEach(
            key ->
                tables.append(
                    section(
                        "`"
                            + key.name()
                            + (key.spec() instanceof Spec.Named
                                ? ".NAME`"
                                : key.spec() instanceof Spec.Many ? "` (a list)" : "`"),
                        key.doc(),
                        rows(
                            key.name() + (key.spec() instanceof Spec.Named ? ".NAME." : "."),
                            "",
                            below(key.spec()).stream()))));
    List<Spec.Key> places = below(TableKeys.table(true));
    tables.append(
        section(
            "Tables",
            "A table is a path, or a section with these keys. `bbox` and `duplicate_ids` are for"
                + " cells and points; `unknown_ids` is for the others.",
            rows(
                "",
                Stream.concat(
                    places.stream(),
                    below(TableKeys.table(false)).stream().filter(key -> !places.contains(key))))));
    tables.append(
        section(
            "Columns",
            "Under `columns`, a column is its name, a list of names, or a section with these keys.",
            rows("", TableKeys.COLUMN.keys().stream())));
    String page = new Cli(Cli.ROOT).read("docs/config.md");
    Generated.matches(
        Cli.ROOT.resolve("docs/config.md"),
        page.substring(0, page.indexOf(MARK)) + MARK + tables + assumed());
  }

  @Test
  void thePublishedSchemaIsCurrent() {
    Generated.matches(Cli.ROOT.resolve("docs/config.schema.json"), SCHEMA);
  }

  @Test
  void everyShippedConfigPassesTheSchemaAndTheCheck() throws IOException {
    JsonSchema schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(SCHEMA);
    try (Stream<Path> files =
        Stream.concat(
            Files.walk(Cli.ROOT.resolve("configs")),
            Stream.of(
                Cli.ROOT.resolve(
                    "sim-import/src/main/resources/org/lowtide/importing/starter.yaml")))) {
      for (Path config : files.filter(file -> file.toString().endsWith(".yaml")).toList()) {
        assertThat(schema.validate(Files.readString(config), InputFormat.YAML))
            .as(config.toString())
            .isEmpty();
        // The operators' example is there to show what real counters leave open.
        assertThat(Cli.execute("check", config).ok().err().lines())
            .as(config.toString())
            .allMatch(
                warning ->
                    config.endsWith("week.yaml")
                        && warning.matches(".*(not available|awake and dormant).*"));
      }
    }
    assertThat(schema.validate("radio: {fadin: none}", InputFormat.YAML)).hasSize(1);
  }
}
