/** What the drivers on a vendor's C library share: finding it, calling it safely, and leaving no transmitter on. */
package org.smradio.hw.common;
