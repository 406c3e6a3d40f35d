/** What a paper claims, and how a run judges it. */
package org.smradio.host.papers.claims;
