package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;

/** The code of a user's parity-check matrix. It sends every bit once, in the order of the columns. */
final class MatrixCode implements SisoCode {
    /** What all threads share. */
    record Definition(ParityChecks matrix, SparseEncoder encoder) {
        /** {@code transposed} is empty if the user did not say. */
        static Definition read(DataFile file, Optional<Boolean> transposed) {
            Alist.Matrix read = Alist.read(file);
            try {
                // A transposed matrix of deficient rank would pass for a code of very low rate.
                if (transposed.isEmpty() && read.rows().length > read.columns().length) {
                    throw new BadInputException(
                            "the matrix has %d columns and %d rows, so it may have been saved transposed."
                                    .formatted(read.columns().length, read.rows().length),
                            "Set transposed: true if a codeword has %d bits, or transposed: false if it has %d."
                                    .formatted(read.rows().length, read.columns().length));
                }
                return transposed.orElse(false)
                        ? of(read.columns(), read.rows().length)
                        : of(read.rows(), read.columns().length);
            } catch (BadInputException e) {
                throw e.at(file.name());
            }
        }

        static Definition of(int[][] rows, int n) {
            int[][] checks = Arrays.stream(rows).filter(row -> row.length > 0).toArray(int[][]::new);
            SparseEncoder encoder = new SparseEncoder(checks, n);
            int k = encoder.information().length;
            if (k == 0 || k == n) {
                throw new BadInputException(
                        "the matrix has %d columns and the rank %d, so its code has no %s bits."
                                .formatted(n, n - k, k == 0 ? "information" : "parity"),
                        "Give a parity-check matrix with a column for each coded bit.");
            }
            return new Definition(new ParityChecks(checks, encoder.information(), 0, n), encoder);
        }

        int k() {
            return encoder.information().length;
        }

        int n() {
            return matrix.sent();
        }
    }

    private final SparseEncoder encoder;
    private final LdpcDecoder decoder;

    /** Bit i of each int is that of lane i. */
    private final int[] word;

    private final int[] syndrome;

    MatrixCode(Definition definition, LdpcDecoding decoding) {
        encoder = definition.encoder();
        decoder = decoding.build(definition.matrix());
        word = new int[definition.n()];
        syndrome = new int[encoder.gap()];
    }

    @Override
    public int informationBits() {
        return encoder.information().length;
    }

    @Override
    public int codedBits() {
        return word.length;
    }

    @Override
    public void encode(BitBatch information, BitBatch coded) {
        int[] places = encoder.information();
        for (int bit = 0; bit < places.length; bit++) {
            int lanes = 0;
            for (int lane = 0; lane < LANES; lane++) {
                lanes |= information.bits()[bit * LANES + lane] << lane;
            }
            word[places[bit]] = lanes;
        }
        encoder.addParity(word, syndrome);
        for (int bit = 0; bit < word.length; bit++) {
            for (int lane = 0; lane < LANES; lane++) {
                coded.bits()[bit * LANES + lane] = (byte) (word[bit] >> lane & 1);
            }
        }
    }

    @Override
    public void decode(LlrBatch llrs, BitBatch information) {
        decoder.decode(llrs, information);
    }

    @Override
    public Decoder newDecoder() {
        return decoder.newDecoder(true);
    }

    @Override
    public Decoder newDecoderWithoutEarlyStop() {
        return decoder.newDecoder(false);
    }
}
