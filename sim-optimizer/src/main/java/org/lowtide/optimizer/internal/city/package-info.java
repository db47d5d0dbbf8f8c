/** Choosing the awake cells of a network too large to list its patterns. */
@NullMarked
package org.lowtide.optimizer.internal.city;

import org.jspecify.annotations.NullMarked;
