/** Choosing the awake cells of a small network, with proof. */
@NullMarked
package org.lowtide.optimizer.internal.sets;

import org.jspecify.annotations.NullMarked;
