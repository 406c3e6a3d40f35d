/**
 * Stand-in devices beneath the vendors' real libraries, and the harness that runs them. Their C and C++ sources are in
 * {@code src/main/native}.
 */
package org.smradio.hw.standins;
