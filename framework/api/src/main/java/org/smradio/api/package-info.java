/** What all plugins share: their description, their parameters, and how they say no. */
package org.smradio.api;
