/** The RF impairments, each modelled once, on streams of samples. */
package org.smradio.host.phy.impairments;
