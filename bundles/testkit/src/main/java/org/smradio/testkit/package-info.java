/** The contract kit: one call that a plugin's test makes. */
package org.smradio.testkit;
