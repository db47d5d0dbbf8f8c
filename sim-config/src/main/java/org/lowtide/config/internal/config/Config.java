package org.lowtide.config.internal.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.TextFile;
import org.lowtide.config.internal.text.Words;

/**
 * One place in a checked config, set or not. It gives the value there or the key's default, leads
 * to the places below it, and words errors with the file, line and key. Immutable.
 */
public final class Config {

  final Spec spec;
  final @Nullable Node node;
  private final @Nullable Config root;
  private final Path file;
  private final String path;
  private final String origin;
  private final boolean given;

  private Config(
      @Nullable Config root,
      Path file,
      String path,
      String origin,
      Spec declared,
      @Nullable Node value,
      boolean given) {
    this.root = root;
    this.file = file;
    this.path = path;
    this.origin = value == null ? origin : value.origin();
    this.given = given && !Node.isAbsent(value);
    if (declared instanceof Spec.Either either) {
      spec = value instanceof Node.Sequence ? either.list() : either.single();
    } else {
      spec = declared;
    }
    node = Node.isAbsent(value) ? null : expanded(spec, value);
  }

  /** Reads a config in UTF-8 from a stream. Its paths start from the working folder. */
  public static Config read(InputStream in, List<String> overrides) {
    Path name = Path.of("config");
    try {
      byte[] bytes = in.readNBytes((int) Limits.CONFIG_BYTES + 1);
      if (bytes.length > Limits.CONFIG_BYTES) {
        throw new InputException(name + ": " + Limits.exceeded("bytes", Limits.CONFIG_BYTES));
      }
      return parse(
          name,
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(),
          overrides);
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }

  /** Reads a config, applies overrides of the form {@code path.to.key=YAML}, and checks it all. */
  public static Config load(Path file, List<String> overrides, Notes notes) {
    return parse(
        file,
        TextFile.inspect(file, "", null, Limits.CONFIG_BYTES, notes).head(Integer.MAX_VALUE),
        overrides);
  }

  /** Returns the config in which every key has its default. */
  public static Config defaults() {
    return root(Path.of(""), new Node.Mapping("", Map.of()));
  }

  /** Checks a config's text, as if it stood in the given file. */
  public static Config parse(Path file, String text) {
    return parse(file, text, List.of());
  }

  private static Config parse(Path file, String text, List<String> overrides) {
    Node root = YamlReader.read(text, line -> file + ", line " + line);
    if (Node.isAbsent(root)) {
      throw new InputException(
          file + ": the config is empty. 'lowtide init' writes one to start from");
    }
    return root(file, root).with(overrides);
  }

  private static Config root(Path file, Node root) {
    return new Config(null, file, "", file.toString(), Keys.ROOT, root.from(file.toString()), true);
  }

  /** Returns a whole config with more overrides, checked. */
  public Config with(List<String> overrides) {
    Node root = Objects.requireNonNull(node);
    for (String override : overrides) {
      root = Overrides.apply(root, override, "--set " + Words.quote(override));
    }
    return checked(root);
  }

  /**
   * Returns a whole config with one key replaced, and blames any fault in that on {@code source}.
   */
  public Config with(String key, String yaml, Origin source) {
    return checked(
        Overrides.apply(
            Objects.requireNonNull(node), key + "=" + yaml, source.place() + ": sweep.vary"));
  }

  private Config checked(Node root) {
    Config config = root(file, Migration.toLatest(root(file, root)));
    ConfigCheck.check(config);
    return config;
  }

  static @Nullable Node expanded(Spec spec, @Nullable Node value) {
    if (spec instanceof Spec.Section section
        && !section.shorthand().isEmpty()
        && value != null
        && !(value instanceof Node.Mapping)
        && !Node.isAbsent(value)) {
      return new Node.Mapping(value.origin(), Map.of(section.shorthand(), value));
    }
    return value;
  }

  /** Returns the place at a dotted path of fixed keys. */
  public Config at(String dotted) {
    int dot = dotted.indexOf('.');
    return dot < 0 ? child(dotted) : child(dotted.substring(0, dot)).at(dotted.substring(dot + 1));
  }

  /** Returns the place under one key, fixed or of the user's choosing. */
  public Config child(String name) {
    Node value = node instanceof Node.Mapping mapping ? mapping.entries().get(name) : null;
    String childPath = path.isEmpty() ? name : path + "." + name;
    if (spec instanceof Spec.Named named) {
      return new Config(root(), file, childPath, origin, named.entry(), value, true);
    }
    Spec.Key key =
        ((Spec.Section) spec)
            .key(name)
            .orElseThrow(() -> new IllegalArgumentException("no key " + childPath));
    String usual = Node.isAbsent(value) ? fallback(key, childPath) : "";
    if (!usual.isEmpty()) {
      Node fallback =
          usual.startsWith("[")
              ? YamlReader.read(usual, line -> origin)
              : new Node.Scalar(origin, usual, false);
      return new Config(root(), file, childPath, origin, key.spec(), fallback, false);
    }
    return new Config(root(), file, childPath, origin, key.spec(), value, true);
  }

  /** Returns a key's default as YAML: its own, or else what the assumptions supply. */
  private String fallback(Spec.Key key, String dotted) {
    return key.fallback().isEmpty() ? Assumed.value(assumptions(), dotted) : key.fallback();
  }

  private String assumptions() {
    Config choice = root().child(Assumed.KEY);
    return choice.is(Assumed.PAPER) ? Assumed.PAPER : Assumed.FIELD;
  }

  /** Returns whether the user has replaced any value of the model that the assumptions supply. */
  public boolean departsFromAssumptions() {
    return changed().stream().anyMatch(key -> Assumed.isOfModel(key.path));
  }

  /** Returns the config that has the same assumptions as this one, and sets nothing else. */
  public Config bare() {
    String place = file.toString();
    return root(
        file,
        new Node.Mapping(place, Map.of(Assumed.KEY, new Node.Scalar(place, assumptions(), false))));
  }

  /** Returns the keys that are present here, in order. */
  public List<String> names() {
    return node instanceof Node.Mapping mapping
        ? List.copyOf(mapping.entries().keySet())
        : List.of();
  }

  /**
   * Returns the values at or below this place that the user has set to something other than their
   * defaults.
   */
  public List<Config> changed() {
    List<Config> changed = new ArrayList<>();
    for (String name : names()) {
      Config child = child(name);
      String fallback =
          spec instanceof Spec.Section section
              ? fallback(section.key(name).orElseThrow(), child.path)
              : "";
      if (child.node instanceof Node.Mapping) {
        child.changed().stream().filter(own -> !own.is(fallback)).forEach(changed::add);
      } else if (child.given && !child.is(fallback)) {
        changed.add(child);
      }
    }
    return changed;
  }

  /** Returns a list's items. A single value is a list of one, and nothing is an empty list. */
  public List<Config> items() {
    if (node instanceof Node.Sequence list && spec instanceof Spec.Many many) {
      return IntStream.range(0, list.items().size())
          .mapToObj(
              i ->
                  new Config(
                      root(),
                      file,
                      path + "." + i,
                      origin,
                      many.item(),
                      list.items().get(i),
                      given))
          .toList();
    }
    return node == null ? List.of() : List.of(this);
  }

  /** Returns the top of the config that this is a place in. */
  public Config root() {
    return root == null ? this : root;
  }

  /** Returns whether the user gave a value here. */
  public boolean isSet() {
    return given;
  }

  public boolean isList() {
    return node instanceof Node.Sequence;
  }

  /** Returns the dotted path of this place. */
  public String key() {
    return path;
  }

  /** Returns the config's own file, and every file that it names. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(file));
    ConfigWriter.resolved(this, named -> String.valueOf(files.add(named)));
    return files;
  }

  /** Returns the file that the config came from. */
  public Path source() {
    return file;
  }

  public String text() {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw error(
        node == null ? "a value is required" : "must be a single value, not a list or a section");
  }

  public boolean is(String word) {
    return node instanceof Node.Scalar scalar && scalar.text().equals(word);
  }

  public List<String> texts() {
    return items().stream().map(Config::text).toList();
  }

  public double number() {
    return ConfigCheck.number(this);
  }

  public double numberOr(double fallback) {
    return node == null ? fallback : number();
  }

  public long whole() {
    return (long) number();
  }

  /** Returns a whole number whose key's range keeps it small. */
  public int count() {
    return Math.toIntExact(whole());
  }

  public boolean flag() {
    return ConfigCheck.flag(this);
  }

  public long millis() {
    return Durations.millis(text())
        .orElseThrow(() -> error(Words.quote(text()) + " is not a duration. " + Durations.HINT));
  }

  public long millisOr(long fallback) {
    return node == null ? fallback : millis();
  }

  /** Returns a path, resolved against the config's folder. */
  public Path file() {
    try {
      Path given = file.resolveSibling(text());
      // A config written on Windows separates folders with backslashes.
      return Files.exists(given) ? given : file.resolveSibling(text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw error(Words.quote(text()) + " is not a usable path: " + e.getReason());
    }
  }

  /** Returns the numbers that this key accepts. */
  public Range range() {
    Spec.Numeric range = (Spec.Numeric) spec;
    return new Range(range.min(), range.max(), range.whole());
  }

  /** Returns the constant that the word here names, in capitals and with '_' for '-'. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    return Enum.valueOf(type, text().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Reads the value here, and keeps where it came from. */
  public <T> Given<T> given(Function<Config, T> reader) {
    return new Given<>(reader.apply(this), origin());
  }

  /** Reads the value here if the user gave one. */
  public <T> Optional<T> ifSet(Function<Config, T> reader) {
    return given ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  /** Reads the value here if there is one, the user's or a default. */
  public <T> Optional<T> ifAny(Function<Config, T> reader) {
    return node == null ? Optional.empty() : Optional.of(reader.apply(this));
  }

  public Optional<Given<Double>> givenNumber() {
    return ifSet(key -> key.given(Config::number));
  }

  public Optional<Given<String>> givenText() {
    return ifSet(key -> key.given(Config::text));
  }

  public List<Given<String>> givenTexts() {
    return items().stream().map(item -> item.given(Config::text)).toList();
  }

  /** Reads the entries under names of the user's choosing, in order. */
  public <T> Map<String, T> entries(Function<Config, T> reader) {
    Map<String, T> entries = new LinkedHashMap<>();
    names().forEach(name -> entries.put(name, reader.apply(child(name))));
    return Collections.unmodifiableMap(entries);
  }

  public Origin origin() {
    return new Origin(origin, path, given);
  }

  public InputException error(String cause) {
    return origin().error(cause);
  }
}
