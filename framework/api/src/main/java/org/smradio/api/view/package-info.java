/**
 * What a receiver is given. A receiver is written for one of these structures, and so works with any scheme that has
 * it. The set is open: a bundle with an unusual scheme implements {@link org.smradio.api.view.Observation} itself, and
 * provides the receivers for it.
 */
package org.smradio.api.view;
