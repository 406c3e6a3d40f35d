/** The commands that use a radio or the loopback: {@code link}, {@code tx}, {@code rx} and {@code sound}. */
package org.smradio.launcher.cli.live;
