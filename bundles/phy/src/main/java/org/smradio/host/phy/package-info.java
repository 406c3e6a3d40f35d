/**
 * The physical layer. {@link org.smradio.host.phy.TxChain} takes bits to antenna signals, and {@link
 * org.smradio.host.phy.RxChain} takes them back, both in a simulation and in a live link.
 */
package org.smradio.host.phy;
