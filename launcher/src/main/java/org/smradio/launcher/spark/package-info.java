/** smradio's side of a run on Apache Spark. None of it links to Spark, whose driver is a process of its own. */
package org.smradio.launcher.spark;
