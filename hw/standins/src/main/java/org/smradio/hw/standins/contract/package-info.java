/** The tests that both {@code uhd} and {@code soapy} must pass. Each driver extends them. */
package org.smradio.hw.standins.contract;
