/** The one configuration of Jackson that all files and routes share. */
package org.smradio.host.json;
