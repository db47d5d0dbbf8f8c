/** The JSON lines by which a program in any language drives a run. */
@NullMarked
package org.lowtide.app.internal.control;

import org.jspecify.annotations.NullMarked;
