/**
 * What a receiver is given. Receivers know these structures, not papers. The set is open: a bundle with an unusual
 * scheme implements {@link org.smradio.api.view.Observation} itself, and brings the receivers for it.
 */
package org.smradio.api.view;
