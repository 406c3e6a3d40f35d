/** Draws the curves of run folders and of users' tables in one figure. {@code docs/reference/plot-input.md} gives the rules. */
package org.smradio.host.reports.overlay;
