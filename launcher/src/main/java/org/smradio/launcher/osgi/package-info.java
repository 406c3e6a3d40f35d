/** Plugins as OSGi services: finding them, telling where they came from, and installing a user's own. */
package org.smradio.launcher.osgi;
