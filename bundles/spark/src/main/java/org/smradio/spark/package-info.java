/** Spark's driver and its tasks. They only carry bytes between smradio and the copies of it on the executors. */
package org.smradio.spark;
