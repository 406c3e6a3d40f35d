package org.smradio.host.link.log;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import org.smradio.host.output.IoErrors;
import org.smradio.host.output.OutputFolder;

/** frames.csv in an output folder. A write that fails is undone, so the file ends with a whole row. */
public final class LogFile implements FrameLog.Output {
    private final OutputFolder folder;
    private Path path;
    private RandomAccessFile file;
    private long length;

    public LogFile(OutputFolder folder) {
        this.folder = folder;
    }

    @Override
    public void append(byte[] bytes, int count) throws IOException {
        if (path == null) {
            path = folder.write(FrameLog.NAME, Arrays.copyOf(bytes, count));
            length = count;
            return;
        }
        try {
            if (file == null) {
                file = new RandomAccessFile(path.toFile(), "rw");
            }
            writeWhole(bytes, count);
        } catch (IOException e) {
            throw new IOException("Cannot write %s: %s.".formatted(path, IoErrors.reason(e)), e);
        }
    }

    private void writeWhole(byte[] bytes, int count) throws IOException {
        // The user may have emptied the file to make room.
        length = Math.min(length, file.length());
        try {
            file.seek(length);
            if (length == 0) {
                file.writeBytes(FrameRow.HEADER);
            }
            file.write(bytes, 0, count);
        } catch (IOException e) {
            file.setLength(length);
            throw e;
        }
        length = file.getFilePointer();
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
