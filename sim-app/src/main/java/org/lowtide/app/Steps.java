package org.lowtide.app;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.lowtide.app.internal.run.ControlledRun;
import org.lowtide.core.Correction;
import org.lowtide.core.Observation;
import org.lowtide.core.Plan;

/** The one implementation of {@link Episode}. */
record Steps(ControlledRun run) implements Episode {
  @Override
  public boolean isOver() {
    return run.isOver();
  }

  @Override
  public Observation observe() {
    return run.observe();
  }

  @Override
  public List<Correction> act(BitSet awake) {
    return run.act(awake, new BitSet());
  }

  @Override
  public List<Correction> act(Plan plan) {
    return run.act(plan);
  }

  @Override
  public Outcome advance() {
    return new Outcome(run.advance());
  }

  @Override
  public Map<String, Outcome> outcomes() {
    return Lowtide.outcomes(run.totals());
  }

  @Override
  public void close() {
    run.close();
  }
}
