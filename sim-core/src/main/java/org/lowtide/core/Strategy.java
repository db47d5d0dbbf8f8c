package org.lowtide.core;

/**
 * Decides, period by period, which cells are awake and how they share the spectrum.
 *
 * <p>To add one, implement this interface in a public class with a public constructor without
 * arguments, and list it in {@code META-INF/services/org.lowtide.core.Strategy}. Each run gets its
 * own instance, which may keep state. Calls come in time order, though not always on one thread.
 */
public interface Strategy extends AutoCloseable {
  /** Returns the name that selects this strategy in a config. */
  String name();

  /** Returns a plan that obeys the request's rules. Lowtide validates it before use. */
  Plan plan(PlanRequest request);

  /** Frees what the strategy holds, once the run is over. */
  @Override
  default void close() {}
}
