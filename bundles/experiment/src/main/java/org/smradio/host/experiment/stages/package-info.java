/** Chooses the plugin of each stage and checks the link, alike for a simulation and a live link. */
package org.smradio.host.experiment.stages;
