/** The K-best tree search. */
package org.smradio.plugins.receivers.kbest;
