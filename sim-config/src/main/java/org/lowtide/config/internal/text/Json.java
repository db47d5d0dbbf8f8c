package org.lowtide.config.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value held as plain maps, lists, strings, numbers and booleans. A member that is missing
 * reads as null; one of the wrong type throws {@link IllegalArgumentException}.
 */
public record Json(@Nullable Object value) {
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(com.fasterxml.jackson.core.StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(com.fasterxml.jackson.core.StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  /** An object whose members keep their order. */
  public static final class Members {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    public Members put(String name, @Nullable Object member) {
      members.put(name, member);
      return this;
    }

    /** Returns the object as one that can be read. */
    public Json toJson() {
      return new Json(members);
    }
  }

  public static Members object() {
    return new Members();
  }

  public static Json parse(String text) throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      parser.nextToken();
      return new Json(read(parser, false));
    }
  }

  /**
   * Reads the value at the parser's token. With {@code verbatim}, numbers stay as they are spelt.
   */
  public static @Nullable Object read(JsonParser parser, boolean verbatim) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        members.put(name, read(parser, verbatim));
      }
      return members;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, verbatim));
      }
      return items;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    if (verbatim || token == JsonToken.VALUE_STRING) {
      return parser.getText();
    }
    return token.isBoolean() ? parser.getBooleanValue() : parser.getNumberValue();
  }

  public boolean isNull() {
    return value == null;
  }

  public Json get(String name) {
    return new Json(value == null ? null : as(Map.class).get(name));
  }

  public List<String> names() {
    return value instanceof Map<?, ?> map
        ? map.keySet().stream().map(String::valueOf).toList()
        : List.of();
  }

  public List<Json> items() {
    List<?> items = as(List.class);
    return items.stream().map(Json::new).toList();
  }

  public String text() {
    return as(String.class);
  }

  /** Returns the number; NaN for null. */
  public double number() {
    return value == null ? Double.NaN : as(Number.class).doubleValue();
  }

  public double[] numbers() {
    List<?> items = as(List.class);
    return items.stream().mapToDouble(item -> new Json(item).number()).toArray();
  }

  private <T> T as(Class<T> type) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(
          "a "
              + type.getSimpleName().toLowerCase(Locale.ROOT)
              + " is missing where one is expected");
    }
    return type.cast(Objects.requireNonNull(value));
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
        out.setPrettyPrinter(
            new com.fasterxml.jackson.core.util.DefaultPrettyPrinter()
                .withSeparators(
                    com.fasterxml.jackson.core.util.Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(
                            com.fasterxml.jackson.core.util.Separators.Spacing.AFTER))
                .withObjectIndenter(
                    new com.fasterxml.jackson.core.util.DefaultIndenter("  ", "\n")));
      }
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Json json) {
      write(json.value, out);
    } else if (value instanceof Members object) {
      write(object.members, out);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        out.writeFieldName(String.valueOf(member.getKey()));
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      out.writeStartArray();
      for (double number : numbers) {
        if (number == (int) number) {
          out.writeNumber((int) number);
        } else {
          write(number, out);
        }
      }
      out.writeEndArray();
    } else if (value instanceof Double number) {
      if (Double.isFinite(number)) {
        out.writeNumber(number);
      } else {
        out.writeNull();
      }
    } else {
      out.writeObject(value);
    }
  }
}
