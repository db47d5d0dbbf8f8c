/** What a network does by itself, and the strategies that only choose which cells sleep. */
@NullMarked
package org.lowtide.optimizer.internal.rules;

import org.jspecify.annotations.NullMarked;
