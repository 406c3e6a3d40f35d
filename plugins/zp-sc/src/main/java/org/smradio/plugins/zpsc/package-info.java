/** Zero-padded and cyclic-prefix single carrier, with their receivers. */
package org.smradio.plugins.zpsc;
