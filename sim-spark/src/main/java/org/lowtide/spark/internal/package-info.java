/** Runs a sweep's jobs on Apache Spark. */
@NullMarked
package org.lowtide.spark.internal;

import org.jspecify.annotations.NullMarked;
