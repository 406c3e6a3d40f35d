/** Detectors and channel estimators that compute many batches in one call, as code in Python or on a GPU does. */
package org.smradio.api.bulk;
