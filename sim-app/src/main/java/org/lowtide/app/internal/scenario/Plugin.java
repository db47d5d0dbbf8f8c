package org.lowtide.app.internal.scenario;

import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;

/** A strategy from a user's jar. Whatever it throws becomes a failure that names it. */
public final class Plugin implements Strategy {
  private final String name;
  private final Strategy strategy;

  Plugin(ServiceLoader.Provider<Strategy> provider) {
    String type = provider.type().getName();
    strategy = guarded(type, provider);
    name = guarded(type, () -> Objects.requireNonNull(strategy.name(), "it has no name"));
  }

  private static <T> T guarded(String name, Supplier<T> call) {
    try {
      return call.get();
    } catch (Throwable failure) {
      // A constructor's failure comes wrapped, in words that say nothing of its cause.
      Throwable cause =
          failure instanceof ServiceConfigurationError
              ? Objects.requireNonNullElse(failure.getCause(), failure)
              : failure;
      String failed = "strategy " + Words.quote(name) + " failed: ";
      if (cause instanceof InputException) {
        throw (InputException) new InputException(failed + cause.getMessage()).initCause(cause);
      }
      throw new IllegalStateException(
          failed
              + (cause instanceof OutOfMemoryError
                  ? Words.cause(cause)
                  : cause + ". LOWTIDE_DEBUG=1 shows where"),
          cause);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(PlanRequest request) {
    return guarded(
        name, () -> Objects.requireNonNull(strategy.plan(request), "it returned no plan"));
  }

  @Override
  public void close() {
    guarded(
        name,
        () -> {
          strategy.close();
          return this;
        });
  }
}
