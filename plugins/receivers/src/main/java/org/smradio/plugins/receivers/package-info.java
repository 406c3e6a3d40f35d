/** The receivers that several papers share: zf, mmse and ml. */
package org.smradio.plugins.receivers;
