/**
 * What a network does with its awake cells and a demand: who serves whom, the loads and the speeds.
 */
@NullMarked
package org.lowtide.core.internal.response;

import org.jspecify.annotations.NullMarked;
