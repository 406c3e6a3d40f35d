/** {@code run --radio}: the curves of an experiment, measured through the modem and a radio. */
package org.smradio.host.lab.campaign;
