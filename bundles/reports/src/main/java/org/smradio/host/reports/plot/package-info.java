/**
 * Draws a figure with Java 2D, as SVG through Batik, PDF or PNG. Only this package touches AWT. Lengths are in units of
 * which 480 make the figure's width, so text of size 15 is 8 pt in a column of 3.5 inches.
 */
package org.smradio.host.reports.plot;
