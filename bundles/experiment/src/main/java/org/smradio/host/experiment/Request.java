package org.smradio.host.experiment;

/**
 * A stage that a curve asks for, before one of the plugins with that name is chosen.
 *
 * @param name as the plugins spell it
 * @param section holds only parameters that one of them has
 */
record Request(String name, Section section) {}
