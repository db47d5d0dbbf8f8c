/** Choosing the awake cells of a small network, with proof. */
@NullMarked
package org.lowtide.optimizer.internal.search;

import org.jspecify.annotations.NullMarked;
