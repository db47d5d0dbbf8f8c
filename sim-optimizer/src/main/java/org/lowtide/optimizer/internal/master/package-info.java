/** The linear programs (9) and (18), solved by generating their columns. */
@NullMarked
package org.lowtide.optimizer.internal.master;

import org.jspecify.annotations.NullMarked;
