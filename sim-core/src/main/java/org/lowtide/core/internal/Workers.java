package org.lowtide.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on several threads and returns their results in the tasks' order. */
public final class Workers implements AutoCloseable {
  private final @Nullable ExecutorService pool;
  private final int threads;

  public Workers(int threads) {
    this(threads <= 1 ? null : pool(threads), Math.max(1, threads));
  }

  private Workers(@Nullable ExecutorService pool, int threads) {
    this.pool = pool;
    this.threads = threads;
  }

  public int threads() {
    return threads;
  }

  /** Returns one thread beside the caller's, which runs what is started in order. */
  public static Workers inBackground() {
    return new Workers(pool(1), 1);
  }

  private static ExecutorService pool(int threads) {
    return Executors.newFixedThreadPool(
        threads,
        task -> {
          Thread thread = new Thread(task, "lowtide-worker");
          thread.setDaemon(true);
          return thread;
        });
  }

  /**
   * Applies {@code task} to each item. Waits for all of them even if one fails, since the caller
   * may next free native memory that they use, and then throws the first failure.
   */
  public <T, R> List<R> map(List<T> items, Function<T, R> task) {
    ExecutorService executor = pool;
    if (executor == null || items.size() < 2) {
      return items.stream().map(task).toList();
    }
    List<CompletableFuture<R>> futures =
        items.stream()
            .map(item -> CompletableFuture.supplyAsync(() -> task.apply(item), executor))
            .toList();
    for (CompletableFuture<R> future : futures) {
      future.exceptionally(failure -> null).join();
    }
    return futures.stream().map(Workers::result).toList();
  }

  /**
   * Runs {@code work} on the caller's thread as number 0, and under further numbers below {@code
   * count} on those threads that come free before that has ended.
   */
  public void share(int count, IntConsumer work) {
    List<AtomicBoolean> claimed = new ArrayList<>();
    List<Runnable> waits = new ArrayList<>();
    for (int number = 1; number < Math.min(count, threads); number++) {
      int own = number;
      AtomicBoolean claim = new AtomicBoolean();
      claimed.add(claim);
      waits.add(
          launch(
              () -> {
                if (!claim.getAndSet(true)) {
                  work.accept(own);
                }
              }));
    }
    try {
      work.accept(0);
    } finally {
      for (int i = 0; i < waits.size(); i++) {
        if (claimed.get(i).getAndSet(true)) {
          waits.get(i).run();
        }
      }
    }
  }

  /** Starts a task, and returns what waits for its result. With one thread it runs at once. */
  public <R> Supplier<R> start(Supplier<R> task) {
    CompletableFuture<R> future =
        CompletableFuture.supplyAsync(task, pool == null ? Runnable::run : pool);
    return () -> result(future);
  }

  /** The same for a task without a result. */
  public Runnable launch(Runnable task) {
    CompletableFuture<?> future =
        CompletableFuture.runAsync(task, pool == null ? Runnable::run : pool);
    return () -> result(future);
  }

  private static <R> R result(CompletableFuture<R> future) {
    try {
      return future.join();
    } catch (java.util.concurrent.CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }
}
