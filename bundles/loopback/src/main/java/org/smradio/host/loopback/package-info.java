/** The simulated air between a transmitter and a receiver, with the RF impairments of their front ends. */
package org.smradio.host.loopback;
