/** One class for each paper, with its figures and claims. Plugins appear only by name, in the experiment files. */
package org.smradio.host.papers.catalog;
