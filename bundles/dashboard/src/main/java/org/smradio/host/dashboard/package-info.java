/** The dashboard's files, and the views of a link's signal that it draws. */
package org.smradio.host.dashboard;
