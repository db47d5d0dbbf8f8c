package org.lowtide.app.internal.metrics;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.TextOutput;

/**
 * Writes metrics.om: OpenMetrics with simulated timestamps, which Micrometer cannot give.
 *
 * <p>The format wants each series whole, while a run yields each moment whole. So values are
 * spooled to a scratch file in blocks, each laid out by series, and read back series by series.
 */
public final class Backfill implements AutoCloseable {
  /** Prometheus shows a sample for five minutes, so cells need no more than one in that time. */
  private static final long CELL_SAMPLE_MS = 300_000;

  private static final int BLOCK_VALUES = 1 << 18;

  private final Readings readings;
  private final ResultFolder folder;
  private final FileChannel spool;
  private final ByteBuffer block;
  private final int blockSteps;
  private int moments;

  public Backfill(Readings readings, ResultFolder folder) {
    this.readings = readings;
    this.folder = folder;
    blockSteps =
        Math.max(
            16, Math.min(readings.timeline.steps() + 1, BLOCK_VALUES / readings.series.size()));
    block = ByteBuffer.allocate(readings.series.size() * blockSteps * Double.BYTES);
    try {
      spool =
          FileChannel.open(
              folder.staging().resolve("metrics.spool"),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
    keep(readings.values());
    readings.listen(timeMs -> keep(readings.values()));
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException("cannot write " + RunFiles.METRICS, cause);
  }

  private void keep(double[] values) {
    for (int i = 0; i < values.length; i++) {
      block.putDouble((i * blockSteps + moments % blockSteps) * Double.BYTES, values[i]);
    }
    if (++moments % blockSteps == 0) {
      flush();
    }
  }

  private void flush() {
    try {
      while (block.hasRemaining()) {
        spool.write(block);
      }
      block.clear();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes the file, once the run has ended. */
  public void finish() {
    flush();
    try (TextOutput out = folder.open(RunFiles.METRICS)) {
      String family = "";
      for (int i = 0; i < readings.series.size(); i++) {
        Metric metric = readings.series.get(i).metric();
        if (!metric.name().equals(family)) {
          family = metric.name();
          out.write(
              "# HELP "
                  + family
                  + " "
                  + metric.help()
                  + "\n# TYPE "
                  + family
                  + (metric.counter() ? " counter\n" : " gauge\n"));
        }
        writeSeries(i, out);
      }
      out.write("# EOF\n");
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void writeSeries(int index, TextOutput out) throws IOException {
    Readings.TimeSeries series = readings.series.get(index);
    String prefix =
        series.metric().sampleName()
            + series.labels().entrySet().stream()
                .map(
                    label ->
                        label.getKey()
                            + "=\""
                            + label
                                .getValue()
                                .replace("\\", "\\\\")
                                .replace("\"", "\\\"")
                                .replace("\n", "\\n")
                            + '"')
                .collect(Collectors.joining(",", "{", "} "));
    long stepMs = readings.timeline.stepMs();
    long startMs = readings.timeline.epochMs(0);
    long every =
        series.metric().scope() == Metric.Scope.CELL ? Math.max(1, CELL_SAMPLE_MS / stepMs) : 1;
    ByteBuffer values = ByteBuffer.allocate(blockSteps * Double.BYTES);
    StringBuilder text = new StringBuilder();
    for (int from = 0; from < moments; from += blockSteps) {
      spool.position(
          (long) (from / blockSteps) * block.capacity() + (long) index * values.capacity());
      for (values.clear(); values.hasRemaining(); ) {
        if (spool.read(values) < 0) {
          throw new EOFException("the scratch file was cut short");
        }
      }
      text.setLength(0);
      for (int moment = from; moment < Math.min(moments, from + blockSteps); moment++) {
        double value = values.getDouble((moment - from) * Double.BYTES);
        if (!Double.isNaN(value) && (moment % every == 0 || moment == 1 || moment == moments - 1)) {
          appendSample(text.append(prefix), value, startMs + moment * stepMs);
        }
      }
      out.write(text);
    }
  }

  private static void appendSample(StringBuilder text, double value, long epochMs) {
    if (value == (double) (long) value) {
      text.append((long) value);
    } else {
      text.append(value);
    }
    text.append(' ')
        .append(
            epochMs % 1000 == 0
                ? Long.toString(epochMs / 1000)
                : BigDecimal.valueOf(epochMs, 3).toPlainString())
        .append('\n');
  }

  @Override
  public void close() {
    try {
      spool.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
