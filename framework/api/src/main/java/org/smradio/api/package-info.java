/** What all plugins share: their description, their parameters, and how they refuse a link. */
package org.smradio.api;
