package org.lowtide.core.internal.network;

/**
 * Hardware that several cells share. It is awake while any of them is, and else dormant.
 *
 * @param id its name
 * @param power its shared power as the fixed part, and what it draws dormant as the sleep power
 * @param switching the energy and the delay of leaving or entering dormancy
 */
public record Radio(String id, PowerModel power, Switching switching) {}
