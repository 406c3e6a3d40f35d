/** The control port of a live link: its server, its access checks and its routes. */
package org.smradio.host.control;
