/** Expectation propagation for links of the form y = H·x + n: its sites, cavities and posteriors. */
package org.smradio.plugins.receivers.ep;
