/** Tunes the thresholds and hours of {@code carrier-shutdown} on the days before a run. */
@NullMarked
package org.lowtide.optimizer.internal.tuning;

import org.jspecify.annotations.NullMarked;
