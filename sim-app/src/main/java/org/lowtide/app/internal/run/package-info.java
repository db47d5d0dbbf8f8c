/** One run from end to end, as the command line and the library both do it. */
@NullMarked
package org.lowtide.app.internal.run;

import org.jspecify.annotations.NullMarked;
