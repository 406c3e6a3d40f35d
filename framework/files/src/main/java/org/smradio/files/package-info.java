/** Reads the text files and tables that users supply, with error messages that give the file, line, cause and fix. */
package org.smradio.files;
