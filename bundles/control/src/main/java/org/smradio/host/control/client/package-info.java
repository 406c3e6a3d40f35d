/** Finding a running link, and calling it. It needs neither Jetty nor Felix, so that {@code ctl} starts quickly. */
package org.smradio.host.control.client;
