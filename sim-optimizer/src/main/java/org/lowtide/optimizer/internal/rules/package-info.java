/** The strategies that follow a rule, as networks do today. */
@NullMarked
package org.lowtide.optimizer.internal.rules;

import org.jspecify.annotations.NullMarked;
