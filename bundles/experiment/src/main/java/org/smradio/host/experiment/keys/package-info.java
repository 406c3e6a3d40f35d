/** The keys of an experiment file as the user typed them, and their check against the declared parameters. */
package org.smradio.host.experiment.keys;
