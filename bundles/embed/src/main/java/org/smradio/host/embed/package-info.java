/** Plugin jars and runs without Felix, as the Python package needs them. */
package org.smradio.host.embed;
