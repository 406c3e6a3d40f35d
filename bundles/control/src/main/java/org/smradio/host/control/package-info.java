/** The control port of a live link: its server, its guards and its routes. */
package org.smradio.host.control;
