/** What the live commands and the Python package share: a link behind its control port, and its summary. */
package org.smradio.host.live;
