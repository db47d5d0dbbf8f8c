/** What a run leaves on disk, and the totals behind it. */
@NullMarked
package org.lowtide.app.internal.results;

import org.jspecify.annotations.NullMarked;
