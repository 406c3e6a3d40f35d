/** Changes the stages of a running link, and replaces those that fail. Start reading at {@link SwapMachine}. */
package org.smradio.host.link.swap;
