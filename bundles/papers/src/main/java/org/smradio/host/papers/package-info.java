/** Reproduces the figures of the papers, and reports on their claims. */
package org.smradio.host.papers;
