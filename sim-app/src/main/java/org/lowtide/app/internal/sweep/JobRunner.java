package org.lowtide.app.internal.sweep;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.lowtide.app.internal.scenario.Plugins;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Workers;

/** Somewhere to run jobs: this machine's cores, or a cluster. */
@FunctionalInterface
public interface JobRunner {
  /** Runs the jobs in any order, and hands over each one's record as soon as it is there. */
  void run(Sweep sweep, List<Integer> jobs, BiConsumer<Integer, String> finished);

  static JobRunner local(int threads) {
    return (sweep, jobs, finished) -> {
      List<Supplier<Strategy>> plugins = Plugins.discover(sweep.pluginJars());
      AtomicBoolean broken = new AtomicBoolean();
      try (Workers workers = new Workers(threads)) {
        workers.map(
            jobs,
            job -> {
              try {
                if (!broken.get()) {
                  finished.accept(job, Job.run(sweep.jobConfig(job), plugins));
                }
              } catch (UncheckedIOException e) {
                // With nowhere to keep results, the remaining jobs would be wasted.
                broken.set(true);
                throw e;
              }
              return job;
            });
      }
    };
  }
}
