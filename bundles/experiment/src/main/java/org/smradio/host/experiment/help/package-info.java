/** Describes the keys that a file may have: as text for {@code smradio plugins}, and as a JSON Schema. */
package org.smradio.host.experiment.help;
