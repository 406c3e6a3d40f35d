/** The data that stages pass to each other, with the constellations and alphabets that map bits to signals. */
package org.smradio.api.signal;
