/** A config made ready to run, and the strategies that it can name. */
@NullMarked
package org.lowtide.app.internal.scenario;

import org.jspecify.annotations.NullMarked;
