/** Starts Felix. These classes run on the class path; the rest of this jar runs as a bundle inside it. */
package org.smradio.launcher;
