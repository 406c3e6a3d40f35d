/** Reads the text files and tables that users supply, and refuses faulty ones with the file, line, cause and fix. */
package org.smradio.files;
