/** The entry point for sweeps on Apache Spark. */
@NullMarked
package org.lowtide.spark;

import org.jspecify.annotations.NullMarked;
