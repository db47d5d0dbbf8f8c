/**
 * The search on large networks: local search over awake sets on a slotted band, finished by a
 * linear program.
 */
@NullMarked
package org.lowtide.optimizer.internal.slots;

import org.jspecify.annotations.NullMarked;
