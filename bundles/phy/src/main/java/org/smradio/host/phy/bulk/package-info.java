/** Gathers the batches of one or many frames into the large calls of a {@link org.smradio.api.bulk.BulkStage}. */
package org.smradio.host.phy.bulk;
