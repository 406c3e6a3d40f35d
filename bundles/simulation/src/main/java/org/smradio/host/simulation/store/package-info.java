/** Keeps a run's points on disk, and keeps earlier results safe. */
package org.smradio.host.simulation.store;
