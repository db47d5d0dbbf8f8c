/** Fits each radio's powers to its meter. */
@NullMarked
package org.lowtide.importing.internal.calibration;

import org.jspecify.annotations.NullMarked;
