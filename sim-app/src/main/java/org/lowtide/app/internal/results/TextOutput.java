package org.lowtide.app.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A UTF-8 file being written. A failure names the place where the user expects the file. */
public final class TextOutput implements AutoCloseable {
  private final Path shownAs;
  private final Writer writer;

  TextOutput(Path file, Path shownAs) {
    this.shownAs = shownAs;
    try {
      writer =
          new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8), 1 << 16);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void write(CharSequence text) {
    try {
      writer.append(text);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException("cannot write " + shownAs, cause);
  }

  @Override
  public void close() {
    try {
      writer.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
