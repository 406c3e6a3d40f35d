/** Takes the lanes of a simulation through the RF impairments, oversampled where they need it. */
package org.smradio.host.phy.impairments.batch;
