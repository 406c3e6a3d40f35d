/** Writes a new plugin's Maven project from the templates in the program's folder. */
package org.smradio.launcher.project;
