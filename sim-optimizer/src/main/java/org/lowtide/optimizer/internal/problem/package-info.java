/** What every method shares: the problem of one period, a choice, its score and the effort. */
@NullMarked
package org.lowtide.optimizer.internal.problem;

import org.jspecify.annotations.NullMarked;
