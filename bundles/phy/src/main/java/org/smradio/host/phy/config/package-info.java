/** A link as configured: its stages with their settings, its frame and its front end. */
package org.smradio.host.phy.config;
