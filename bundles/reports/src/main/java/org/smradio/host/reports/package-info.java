/** Writes the results of a run: tables, the plot and the report. {@code docs/reference/result-files.md} gives the formats. */
package org.smradio.host.reports;
