/** An experiment, resolved against the installed plugins and checked, and the reader that makes one from a file. */
package org.smradio.host.experiment;
