/** From a config and its files to the network, traffic and strategies of a run. */
@NullMarked
package org.lowtide.app.internal.scenario;

import org.jspecify.annotations.NullMarked;
