/** Benchmarks. The machine's speed drifts, so each compares two things in the same run, and reports their ratio. */
package org.smradio.benchmarks;
