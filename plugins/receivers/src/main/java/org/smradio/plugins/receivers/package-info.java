/** The receivers that several papers share: zf, mmse, ml and ep. */
package org.smradio.plugins.receivers;
