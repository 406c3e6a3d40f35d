/** The commands {@code run} and {@code papers}. */
package org.smradio.launcher.cli.simulate;
