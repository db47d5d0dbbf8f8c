/** The paper's reweighted method, and the linear programs that it solves in turn. */
@NullMarked
package org.lowtide.optimizer.internal.reweighting;

import org.jspecify.annotations.NullMarked;
