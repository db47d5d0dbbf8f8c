/** Makes a whole plan of an optimizer's choice: its patterns, standby, and the spare band. */
@NullMarked
package org.lowtide.optimizer.internal.finishing;

import org.jspecify.annotations.NullMarked;
