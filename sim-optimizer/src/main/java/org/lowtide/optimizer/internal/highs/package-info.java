/** The binding to the HiGHS solver's C API. */
@NullMarked
package org.lowtide.optimizer.internal.highs;

import org.jspecify.annotations.NullMarked;
