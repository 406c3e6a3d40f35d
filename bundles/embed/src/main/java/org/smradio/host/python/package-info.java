/** The Java half of the Python package's detectors and estimators; {@code smradio/stages.py} is the other. */
package org.smradio.host.python;
