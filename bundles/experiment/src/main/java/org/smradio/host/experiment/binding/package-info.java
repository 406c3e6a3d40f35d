/** Turns a user's text into the checked values that a parameter's declaration asks for. */
package org.smradio.host.experiment.binding;
