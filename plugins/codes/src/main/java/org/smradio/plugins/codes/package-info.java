/** Error-correcting codes. */
package org.smradio.plugins.codes;
