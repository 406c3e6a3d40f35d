/** What a run needs of a cluster, what travels to its executors and back, and what they do with it. */
package org.smradio.host.simulation.cluster;
