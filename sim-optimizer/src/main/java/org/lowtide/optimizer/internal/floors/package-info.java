/** Plans with patterns that keep a promise of user speed. */
@NullMarked
package org.lowtide.optimizer.internal.floors;

import org.jspecify.annotations.NullMarked;
