/** Gathers the batches of one or many frames into the large calls of a {@link org.smradio.api.stage.BulkStage}. */
package org.smradio.host.phy.bulk;
