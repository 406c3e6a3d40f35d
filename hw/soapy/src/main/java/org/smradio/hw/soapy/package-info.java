/** Any device that has a SoapySDR module, through the C interface of SoapySDR 0.8. */
package org.smradio.hw.soapy;
