/** The built-in strategies. */
@NullMarked
package org.lowtide.optimizer.internal.strategy;

import org.jspecify.annotations.NullMarked;
