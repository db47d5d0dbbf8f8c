/** The HTML reports, each one file that works offline. */
@NullMarked
package org.lowtide.app.internal.report;

import org.jspecify.annotations.NullMarked;
