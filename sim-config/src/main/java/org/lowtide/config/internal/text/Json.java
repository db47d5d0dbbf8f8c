package org.lowtide.config.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes Jackson's tree, and takes typed members out of it. A member of the wrong type
 * throws {@link IllegalArgumentException} with its name.
 *
 * <p>It uses the streaming parser and generator alone, because starting an {@code ObjectMapper}
 * would be a large part of a small run's time.
 */
public final class Json {
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private Json() {}

  /** Returns an empty object. Its {@code putPOJO} takes lists, maps, nodes and {@code double[]}. */
  public static ObjectNode object() {
    return NODES.objectNode();
  }

  public static JsonNode parse(String text) throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      parser.nextToken();
      JsonNode value = read(parser, false);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "more follows the value");
      }
      return value;
    }
  }

  /** Reads the value at the parser's token. With {@code verbatim}, every scalar stays text. */
  public static JsonNode read(JsonParser parser, boolean verbatim) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      ObjectNode object = object();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        object.set(name, read(parser, verbatim));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      ArrayNode array = NODES.arrayNode();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(read(parser, verbatim));
      }
      return array;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return NODES.nullNode();
    }
    if (verbatim || token == JsonToken.VALUE_STRING) {
      return NODES.textNode(parser.getText());
    }
    if (token.isBoolean()) {
      return NODES.booleanNode(parser.getBooleanValue());
    }
    return switch (parser.getNumberType()) {
      case INT, LONG -> NODES.numberNode(parser.getLongValue());
      case BIG_INTEGER -> NODES.numberNode(parser.getBigIntegerValue());
      default -> NODES.numberNode(parser.getDoubleValue());
    };
  }

  /** Returns an object's names in their order, and none for any other value. */
  public static List<String> names(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  public static String text(JsonNode parent, String name) {
    expect(parent.path(name).isTextual(), name, "text");
    return parent.path(name).textValue();
  }

  /** Returns a member's number, and NaN if it is null or missing. */
  public static double number(JsonNode parent, String name) {
    expect(parent.path(name).isNumber() || !parent.hasNonNull(name), name, "a number");
    return parent.path(name).asDouble(Double.NaN);
  }

  public static List<JsonNode> items(JsonNode parent, String name) {
    expect(parent.path(name).isArray(), name, "a list");
    List<JsonNode> items = new ArrayList<>();
    parent.path(name).forEach(items::add);
    return items;
  }

  public static List<String> texts(JsonNode parent, String name) {
    List<JsonNode> items = items(parent, name);
    expect(items.stream().allMatch(JsonNode::isTextual), name, "a list of texts");
    return items.stream().map(JsonNode::textValue).toList();
  }

  /** Returns a member's numbers, with NaN for each null. */
  public static double[] numbers(JsonNode parent, String name) {
    List<JsonNode> items = items(parent, name);
    expect(
        items.stream().allMatch(item -> item.isNumber() || item.isNull()),
        name,
        "a list of numbers");
    return items.stream().mapToDouble(item -> item.asDouble(Double.NaN)).toArray();
  }

  private static void expect(boolean holds, String name, String type) {
    if (!holds) {
      throw new IllegalArgumentException("'" + name + "' must be " + type);
    }
  }

  /** Returns a value as one line. Numbers that are not finite become null. */
  public static String line(Object value) {
    return write(value, false);
  }

  /** Returns a value laid out for people, with a final line feed. */
  public static String pretty(Object value) {
    return write(value, true) + "\n";
  }

  private static String write(Object value, boolean pretty) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (pretty) {
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof ObjectNode object) {
      writeObject(object.properties(), out);
    } else if (value instanceof Map<?, ?> map) {
      writeObject(map.entrySet(), out);
    } else if (value instanceof JsonNode leaf && !leaf.isArray()) {
      write(held(leaf), out);
    } else if (value instanceof Iterable<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      writeCompactly(numbers, out);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else {
      out.writeObject(value);
    }
  }

  private static @Nullable Object held(JsonNode leaf) {
    return switch (leaf.getNodeType()) {
      case POJO -> ((POJONode) leaf).getPojo();
      case NUMBER -> leaf.numberValue();
      case BOOLEAN -> leaf.booleanValue();
      default -> leaf.textValue();
    };
  }

  private static void writeObject(Iterable<? extends Map.Entry<?, ?>> members, JsonGenerator out)
      throws IOException {
    out.writeStartObject();
    for (Map.Entry<?, ?> member : members) {
      out.writeFieldName(String.valueOf(member.getKey()));
      write(member.getValue(), out);
    }
    out.writeEndObject();
  }

  /** Whole numbers get no decimal point, since most of a long array's numbers are 0 or 1. */
  private static void writeCompactly(double[] numbers, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (double number : numbers) {
      if (number == (int) number) {
        out.writeNumber((int) number);
      } else if (Double.isFinite(number)) {
        out.writeNumber(number);
      } else {
        out.writeNull();
      }
    }
    out.writeEndArray();
  }
}
