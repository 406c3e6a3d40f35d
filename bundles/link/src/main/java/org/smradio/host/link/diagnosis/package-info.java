/** Measures what impairs a link, and names the causes of failed frames, for {@code sound}, {@code rx} and {@code link}. */
package org.smradio.host.link.diagnosis;
