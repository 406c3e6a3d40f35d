package org.smradio.plugins.receivers.ep;

/** How expectation propagation moves a site, and what it does where moment matching asks for a negative variance. */
public enum EpVariant {
    /** Such a site divides only a share of its cavity out of the posterior. The LLRs are corrected. */
    ROBUST,

    /** Such a site stays as it is. Every move is damped in the natural parameters, and the last cavities give the LLRs. */
    TEXTBOOK
}
