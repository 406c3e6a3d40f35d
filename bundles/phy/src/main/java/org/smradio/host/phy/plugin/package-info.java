/** How the host finds plugins, configures them as stages, and survives one that throws or hangs. */
package org.smradio.host.phy.plugin;
