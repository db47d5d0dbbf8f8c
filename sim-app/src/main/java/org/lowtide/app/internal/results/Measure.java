package org.lowtide.app.internal.results;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.lowtide.core.StepResult;

/** How a {@link StepFigure} is read from one step, and how it adds up over several. */
sealed interface Measure {
  Number of(StepResult step, Throughputs throughputs);

  Number over(Tally steps);

  /** Returns the measure of a value's mean over time. */
  static Measure mean(ToDoubleFunction<StepResult> value) {
    return new Ratio(value, step -> 1);
  }

  /**
   * One value's integral over another's, and zero for a whole of nothing. Each tally keeps both.
   */
  record Ratio(ToDoubleFunction<StepResult> part, ToDoubleFunction<StepResult> whole)
      implements Measure {
    @Override
    public Number of(StepResult step, Throughputs throughputs) {
      return Tally.share(part.applyAsDouble(step), whole.applyAsDouble(step));
    }

    @Override
    public Number over(Tally steps) {
      return steps.ratio(this);
    }
  }

  /**
   * One less a ratio; one for a whole of nothing. It is NaN over no time, and wherever the ratio's
   * part is.
   */
  record Rest(Ratio ratio) implements Measure {
    @Override
    public Number of(StepResult step, Throughputs throughputs) {
      return 1 - ratio.of(step, throughputs).doubleValue();
    }

    @Override
    public Number over(Tally steps) {
      return steps.seconds > 0 ? 1 - steps.ratio(ratio) : Double.NaN;
    }
  }

  /** A statistic of the user throughputs. */
  record Speed(ToDoubleFunction<Throughputs> statistic) implements Measure {
    @Override
    public Number of(StepResult step, Throughputs throughputs) {
      return statistic.applyAsDouble(throughputs);
    }

    @Override
    public Number over(Tally steps) {
      return statistic.applyAsDouble(steps.throughputs);
    }
  }

  /** A figure that follows from the sums which a tally keeps for the run's totals. */
  record Summed(Function<StepResult, Number> ofStep, Function<Tally, Number> ofSteps)
      implements Measure {
    @Override
    public Number of(StepResult step, Throughputs throughputs) {
      return ofStep.apply(step);
    }

    @Override
    public Number over(Tally steps) {
      return ofSteps.apply(steps);
    }
  }
}
