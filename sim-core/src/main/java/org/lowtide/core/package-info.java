/** The public model: networks, plans, and the four interfaces that extend a simulation. */
@NullMarked
package org.lowtide.core;

import org.jspecify.annotations.NullMarked;
