/** Where recordings lie: paths, folders, archives and pipes. Nothing here reads metadata or samples. */
package org.smradio.host.recordings.files;
