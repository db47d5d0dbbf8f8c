/** The one local search over the modes of cells. What a move is worth is left to a judge. */
@NullMarked
package org.lowtide.optimizer.internal.local;

import org.jspecify.annotations.NullMarked;
