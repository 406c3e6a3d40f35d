/** A user's YAML as a tree of text, in which every value knows its file and line. Knows nothing of experiments. */
package org.smradio.host.experiment.document;
