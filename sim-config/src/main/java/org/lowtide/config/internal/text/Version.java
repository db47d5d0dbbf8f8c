package org.lowtide.config.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The product's version, which the build writes into a resource. */
public final class Version {
  public static final String NUMBER = resource("/org/lowtide/config/version.txt").strip();

  private Version() {}

  /** Returns a text resource that was shipped with the product. */
  public static String resource(String name) {
    try (InputStream in = Version.class.getResourceAsStream(name)) {
      return new String(
          Objects.requireNonNull(in, "this build lacks " + name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
