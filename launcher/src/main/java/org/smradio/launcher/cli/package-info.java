/** The commands that users type. */
package org.smradio.launcher.cli;
