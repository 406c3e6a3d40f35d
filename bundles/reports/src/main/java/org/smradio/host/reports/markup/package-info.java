/** What the SVG and the HTML share. */
package org.smradio.host.reports.markup;
