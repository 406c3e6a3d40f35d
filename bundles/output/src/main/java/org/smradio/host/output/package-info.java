/**
 * The rule for every output: earlier data is moved aside and the user is told where, a file that the command reads is
 * never moved or changed, and pipes and devices are simply written.
 */
package org.smradio.host.output;
