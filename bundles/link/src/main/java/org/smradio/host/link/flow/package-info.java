/** Bounded queues between a link's threads, and the threads that run plugins. Nothing here allocates once it is built. */
package org.smradio.host.link.flow;
