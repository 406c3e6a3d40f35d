package org.smradio.host.simulation.engine;

import java.io.Serializable;

/**
 * A run of consecutive blocks of one point. Its result depends on nothing else, so it can run anywhere, or twice.
 *
 * @param errorBudget it ends early, with the block that brings this many block errors
 */
public record Task(long firstBlock, long blocks, long errorBudget, float noiseVariance) implements Serializable {}
