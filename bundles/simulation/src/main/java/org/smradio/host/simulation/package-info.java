/** Runs an experiment, keeps its finished points, and gives the results. */
package org.smradio.host.simulation;
