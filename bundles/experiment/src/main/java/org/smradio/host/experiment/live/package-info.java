/** Resolves the one link of {@code link}, {@code tx} and {@code rx}, whose keys may change while it runs. */
package org.smradio.host.experiment.live;
