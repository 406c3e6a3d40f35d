package org.smradio.files.npy;

/** Follows the values as a file stores them, and gives each one's position in C order. */
final class StorageOrder {
    // All three start with the axis that runs fastest in the file.
    private final int[] sizes;
    private final int[] strides;
    private final int[] indices;
    private int position;

    StorageOrder(Header header) {
        int axes = header.shape().size();
        sizes = new int[axes];
        strides = new int[axes];
        indices = new int[axes];
        int stride = 1;
        for (int axis = axes - 1; axis >= 0; axis--) {
            int rank = header.fortranOrder() ? axis : axes - 1 - axis;
            sizes[rank] = header.shape().get(axis);
            strides[rank] = stride;
            stride *= sizes[rank];
        }
    }

    int next() {
        int current = position;
        for (int rank = 0; rank < sizes.length; rank++) {
            position += strides[rank];
            if (++indices[rank] < sizes[rank]) {
                break;
            }
            position -= sizes[rank] * strides[rank];
            indices[rank] = 0;
        }
        return current;
    }
}
