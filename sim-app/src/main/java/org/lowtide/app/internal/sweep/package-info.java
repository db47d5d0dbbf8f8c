/** Studies: many seeds and parameter values, run anywhere, resumed and merged to the same bytes. */
@NullMarked
package org.lowtide.app.internal.sweep;

import org.jspecify.annotations.NullMarked;
