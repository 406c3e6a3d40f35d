/** Lays the curves of run folders and of users' tables on one figure. {@code docs/plotting.md} gives the rules. */
package org.smradio.host.reports.overlay;
