/** What a strategy is asked, and the check of what it answers. */
@NullMarked
package org.lowtide.core.internal.plan;

import org.jspecify.annotations.NullMarked;
