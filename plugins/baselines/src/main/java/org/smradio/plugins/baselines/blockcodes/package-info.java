/** Space-time and space-frequency block codes, with their receivers. */
package org.smradio.plugins.baselines.blockcodes;
