package org.lowtide.app.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.scenario.Plugins;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.settings.SweepSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.TextFile;
import org.lowtide.config.internal.text.Version;
import org.lowtide.core.Strategy;

/** A checked sweep: each job's config, and a fingerprint of all that its results depend on. */
public final class Sweep {
  private final Config config;
  private final Grid grid;
  private final SweepSettings settings;
  private final List<Path> pluginJars;
  private final Map<Path, String> inputs = new LinkedHashMap<>();
  private final String fingerprint;

  public Sweep(Config config, List<Path> pluginJars) {
    this.config = config;
    this.pluginJars = pluginJars;
    settings = SweepSettings.read(config);
    grid = Grid.of(settings);
    MessageDigest digest = sha256();
    digest.update(Version.NUMBER.getBytes(UTF_8));
    for (int job : grid.firstJobs()) {
      digest.update(portableConfig(job).getBytes(UTF_8));
    }
    pluginJars.forEach(jar -> digest.update(inputName(jar).getBytes(UTF_8)));
    fingerprint = HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String nameByContent(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file + ": there is no such file. Paths in a config are relative to it");
    }
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    return "input-" + HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  /** Returns the name that an input file goes by, which its content alone decides. */
  public String inputName(Path file) {
    return inputs.computeIfAbsent(file, Sweep::nameByContent);
  }

  /** Returns every file that a job may need. */
  public Set<Path> inputFiles() {
    return Collections.unmodifiableSet(inputs.keySet());
  }

  /** Throws if an input file is no longer what it was when the sweep began. */
  void checkInputsUnchanged() {
    inputs.forEach(
        (file, name) -> {
          if (!nameByContent(file).equals(name)) {
            throw new InputException(
                file + ": changed while the sweep ran. Start it again with --overwrite");
          }
        });
  }

  public Config jobConfig(int job) {
    List<String> values = grid.valuesOf(job / grid.parts());
    Config varied = config;
    for (int i = 0; i < values.size(); i++) {
      String key = grid.keys().get(i);
      varied =
          varied.with(
              key, values.get(i), Objects.requireNonNull(settings.vary().get(key)).origin());
    }
    if (grid.parts() > 1) {
      varied =
          varied.with(
              "network.part",
              (1 + job % grid.parts()) + "/" + grid.parts(),
              settings.parts().origin());
    }
    return varied.with(List.of("seed=" + grid.seed(job / grid.parts())));
  }

  /** Returns a job's config as YAML that finds its inputs beside it, under {@link #inputName}. */
  public String portableConfig(int job) {
    return ConfigWriter.resolved(jobConfig(job), this::inputName);
  }

  /**
   * Reads the input once, so that a fault that every job shares is bad input, not a failed sweep.
   */
  public void checkInput(Notes notes) {
    List<Supplier<Strategy>> plugins = Plugins.discover(pluginJars);
    InputException first = null;
    for (int job : grid.firstJobs()) {
      try {
        new Scenario(jobConfig(job), plugins, notes).strategies();
        return;
      } catch (InputException e) {
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  public Grid grid() {
    return grid;
  }

  public List<Path> pluginJars() {
    return pluginJars;
  }

  Config config() {
    return config;
  }

  ObjectNode manifest() {
    return grid.into(
        Documents.versioned()
            .put("lowtide_version", Version.NUMBER)
            .put("config", String.valueOf(config.source().getFileName()))
            .put("fingerprint", fingerprint));
  }
}
