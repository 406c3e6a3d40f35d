/** What a figure shows, apart from where its numbers came from and from how it is drawn. */
package org.smradio.host.reports.figure;
