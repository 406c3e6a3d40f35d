package org.smradio.host.recordings;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.output.FileClaim;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.PipeReader;
import org.smradio.host.recordings.files.Resources;

/** Plays datasets side by side, as a radio that receives. A sample that one of them lost is a gap in all. */
final class Replay implements Radio, SampleSource {
    private final Resources resources = new Resources();
    private final DataReader[] readers;
    private final boolean live;
    private final String description;
    private long nextIndex;
    private volatile boolean closed;

    Replay(List<Dataset> datasets, Consumer<String> warnings) {
        readers = new DataReader[datasets.size()];
        live = datasets.stream().anyMatch(dataset -> dataset.samples().isEmpty());
        description = datasets.get(0).description();
        int channel = 0;
        for (int i = 0; i < readers.length; i++) {
            Dataset dataset = datasets.get(i);
            try {
                resources.add(FileClaim.toRead(dataset.entry().file()));
                if (dataset.metadataFile().isPresent()) {
                    resources.add(FileClaim.toRead(dataset.metadataFile().get()));
                }
                readers[i] = resources.add(new DataReader(dataset, channel, warnings));
                // Reading the metadata has dropped the lock of any other replay of it.
                FileClaim.renewInputs();
            } catch (IOException e) {
                throw resources.closeAfter(Messages.unreadable(dataset.name(), e));
            } catch (BadInputException e) {
                throw resources.closeAfter(e);
            }
            channel += dataset.channels();
        }
        warnOfTypesAndLengths(datasets, warnings);
    }

    private static void warnOfTypesAndLengths(List<Dataset> datasets, Consumer<String> warnings) {
        datasets.stream()
                .filter(each -> !each.type().complex())
                .findFirst()
                .ifPresent(real -> warnings.accept(real.name() + " holds real samples (" + real.type()
                        + "), so the imaginary parts are taken as 0."));
        List<Dataset> byLength = datasets.stream()
                .filter(each -> each.samples().isPresent())
                .sorted(Comparator.comparingLong(Replay::length))
                .toList();
        if (byLength.isEmpty()) {
            return;
        }
        Dataset shortest = byLength.get(0);
        Dataset longest = byLength.get(byLength.size() - 1);
        if (length(shortest) < length(longest)) {
            warnings.accept(shortest.name() + " has " + Messages.count(length(shortest), "sample") + " and "
                    + longest.name() + " has " + length(longest) + ". The replay ends with the first file that does.");
        } else if (length(shortest) == 0) {
            warnings.accept(shortest.name() + " holds no samples.");
        }
    }

    private static long length(Dataset dataset) {
        return dataset.samples().orElseThrow();
    }

    @Override
    public boolean read(Samples into) throws IOException {
        into.setLength(0);
        into.setGapBefore(0);
        try {
            if (!closed && fill(into)) {
                return true;
            }
            for (DataReader reader : readers) {
                reader.requireStatedLength();
            }
            return false;
        } catch (IOException e) {
            if (closed) {
                into.setLength(0);
                return false;
            }
            throw e;
        }
    }

    /** Stops before a gap, and when a pipe is slow to fill the buffer. */
    private boolean fill(Samples into) throws IOException {
        long deadline = System.nanoTime() + PipeReader.TIMEOUT_NANOS;
        while (into.length() < into.capacity()) {
            int ready = align();
            if (ready <= 0) {
                return ready == 0 || into.length() > 0;
            }
            long gap = gap();
            if (into.length() == 0) {
                into.setGapBefore(gap);
            } else if (gap != 0) {
                break;
            }
            take(into, Math.min(ready, into.capacity() - into.length()));
            if (live && System.nanoTime() - deadline > 0) {
                break;
            }
        }
        return true;
    }

    /** Brings all readers to the same index, and returns the least of {@link DataReader#ready}. */
    private int align() throws IOException {
        while (true) {
            int least = Integer.MAX_VALUE;
            long earliest = Long.MAX_VALUE;
            long latest = 0;
            for (DataReader reader : readers) {
                least = Math.min(least, reader.ready());
                if (least <= 0) {
                    return least;
                }
                earliest = Math.min(earliest, reader.index());
                latest = Math.max(latest, reader.index());
            }
            if (earliest == latest) {
                return least;
            }
            for (DataReader reader : readers) {
                reader.skip((int) Math.min(reader.ready(), latest - reader.index()));
            }
        }
    }

    private long gap() {
        for (DataReader reader : readers) {
            if (reader.afterUnknownGap()) {
                return Samples.UNKNOWN_GAP;
            }
        }
        return readers[0].index() - nextIndex;
    }

    private void take(Samples into, int count) {
        for (DataReader reader : readers) {
            reader.take(into, into.length(), count);
        }
        into.setLength(into.length() + count);
        nextIndex = readers[0].index();
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public boolean realTime() {
        return false;
    }

    @Override
    public Optional<SampleSink> sink() {
        return Optional.empty();
    }

    @Override
    public Optional<SampleSource> source() {
        return Optional.of(this);
    }

    @Override
    public void close() throws IOException {
        closed = true;
        resources.close();
        // Closing the samples has dropped the lock of any other replay of them.
        FileClaim.renewInputs();
    }
}
