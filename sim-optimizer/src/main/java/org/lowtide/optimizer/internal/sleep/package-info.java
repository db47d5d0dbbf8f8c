/** {@code sleep-only}: the best modes of a network that nobody coordinates. */
@NullMarked
package org.lowtide.optimizer.internal.sleep;

import org.jspecify.annotations.NullMarked;
