/** What several commands share: streams, Ctrl-C, the status line and the user's plugins. */
package org.smradio.launcher.cli.common;
