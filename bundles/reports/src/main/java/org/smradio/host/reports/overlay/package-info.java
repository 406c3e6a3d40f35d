/** Lays the curves of run folders and of users' tables on one figure. {@code docs/guides/plotting.md} gives the rules. */
package org.smradio.host.reports.overlay;
