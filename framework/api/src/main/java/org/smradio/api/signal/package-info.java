/** The data that stages pass to each other, and the alphabets that give it meaning. */
package org.smradio.api.signal;
