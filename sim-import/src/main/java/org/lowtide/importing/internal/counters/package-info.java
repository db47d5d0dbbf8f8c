/**
 * What each cell's counters say: its load, its sleep and its capacity, and the rules that follow
 * from them.
 */
@NullMarked
package org.lowtide.importing.internal.counters;

import org.jspecify.annotations.NullMarked;
