/** Precoders that are given the channel, and precoders whose labels cover several channel uses. */
package org.smradio.api.precoding;
