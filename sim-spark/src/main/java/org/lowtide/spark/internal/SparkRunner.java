package org.lowtide.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.lowtide.app.internal.scenario.Plugins;
import org.lowtide.app.internal.sweep.Job;
import org.lowtide.app.internal.sweep.JobRunner;
import org.lowtide.app.internal.sweep.Sweep;
import org.lowtide.config.internal.config.Config;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Runs each job as one Spark task. Input files travel through Spark's file server, and HiGHS inside
 * the jar, so the executors need no shared disk. Spark repeats the tasks of an executor that is
 * lost.
 */
public final class SparkRunner implements JobRunner {
  /** Runs on an executor. A partition holds one job's config. */
  private static final class Task
      extends AbstractFunction1<scala.collection.Iterator<String>, String> implements Serializable {
    private static final long serialVersionUID = 1;
    private final String[] pluginNames;

    Task(String[] pluginNames) {
      this.pluginNames = pluginNames;
    }

    @Override
    public String apply(scala.collection.Iterator<String> partition) {
      Path inputs = Path.of(SparkFiles.getRootDirectory());
      return Job.run(
          Config.parse(inputs.resolve("job.yaml"), partition.next()),
          Plugins.discover(Arrays.stream(pluginNames).map(inputs::resolve).toList()));
    }
  }

  @Override
  public void run(Sweep sweep, List<Integer> jobs, BiConsumer<Integer, String> finished) {
    List<String> configs =
        jobs.stream().map(sweep::portableConfig).collect(Collectors.toCollection(ArrayList::new));
    Task task = new Task(sweep.pluginJars().stream().map(sweep::inputName).toArray(String[]::new));
    try (JavaSparkContext spark =
        new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Lowtide sweep"))) {
      ship(sweep, spark);
      spark
          .sc()
          .runJob(
              spark.parallelize(configs, configs.size()).rdd(),
              task,
              new AbstractFunction2<Object, String, BoxedUnit>() {
                @Override
                public BoxedUnit apply(Object partition, String record) {
                  finished.accept(jobs.get((Integer) partition), record);
                  return BoxedUnit.UNIT;
                }
              },
              ClassTag.<String>apply(String.class));
    }
  }

  /** Spark knows a file by its name alone, so each goes as a copy that is named by its content. */
  private static void ship(Sweep sweep, JavaSparkContext spark) {
    try {
      Path folder = Files.createTempDirectory("lowtide-inputs");
      folder.toFile().deleteOnExit();
      for (Path input : sweep.inputFiles()) {
        Path copy = folder.resolve(sweep.inputName(input));
        if (!Files.exists(copy)) {
          Files.copy(input, copy).toFile().deleteOnExit();
          spark.addFile(copy.toUri().toString());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot copy the input files for the executors", e);
    }
  }
}
