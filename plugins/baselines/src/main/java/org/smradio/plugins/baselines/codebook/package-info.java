/** The precoder that reads its vectors from a user's file. */
package org.smradio.plugins.baselines.codebook;
