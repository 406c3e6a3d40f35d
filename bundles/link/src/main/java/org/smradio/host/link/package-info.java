/** A live link: its threads, the transfer of files, and changes while it runs. */
package org.smradio.host.link;
