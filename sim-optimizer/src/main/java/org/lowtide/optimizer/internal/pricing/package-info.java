/** The inner problem (15): given prices on demand, which patterns are worth most? */
@NullMarked
package org.lowtide.optimizer.internal.pricing;

import org.jspecify.annotations.NullMarked;
