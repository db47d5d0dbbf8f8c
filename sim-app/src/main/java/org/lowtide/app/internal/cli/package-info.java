/** The command line. */
@NullMarked
package org.lowtide.app.internal.cli;

import org.jspecify.annotations.NullMarked;
