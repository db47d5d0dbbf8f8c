package org.lowtide.optimizer.internal.master;

/**
 * The outcome of one linear program.
 *
 * @param allocation the last solution
 * @param objective its objective, penalties included
 * @param lowerBound a proven bound on the objective; minus infinity if there is none
 * @param prices the μ that gave the bound, or the last ones if there is none
 * @param meetsDemand whether the allocation serves all the demand
 */
public record Solution(
    Allocation allocation,
    double objective,
    double lowerBound,
    double[] prices,
    boolean meetsDemand) {}
