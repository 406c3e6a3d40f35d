/** SigMF and raw recordings, as radios. */
package org.smradio.host.recordings;
