/**
 * Strategies for networks that are known by their counters, whose sectors are small independent
 * problems.
 */
@NullMarked
package org.lowtide.optimizer.internal.counters;

import org.jspecify.annotations.NullMarked;
