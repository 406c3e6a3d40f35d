/** Channel estimation through a frame in which the channel changes. */
package org.smradio.api.pilots;
