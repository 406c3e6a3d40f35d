package org.smradio.plugins.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;

/**
 * An orthonormal basis, over some tones, for the frequency responses of paths at some delays. It is found by pivoted
 * Gram-Schmidt, and each of its vectors is extended to further frequencies, which interpolates it.
 */
final class Subspace {
    /** The share of a path's energy that the basis may miss. */
    private static final double TOLERANCE = 3e-9;

    private final int tones;

    /** {@code [vector][frequency]}. */
    private final List<Column> basis = new ArrayList<>();

    /** {@code [vector][delay]}. */
    private final List<Column> coordinates = new ArrayList<>();

    /** @param hz the tones, and after them the further frequencies */
    Subspace(double[] hz, int tones, double[] delaysSeconds) {
        this.tones = tones;
        List<Column> remainders = Arrays.stream(delaysSeconds)
                .mapToObj(delay -> pathResponse(hz, delay))
                .toList();
        double[] energies = new double[delaysSeconds.length];
        Arrays.fill(energies, tones);
        for (int pivot = 0; basis.size() < tones && energies[pivot] > TOLERANCE * tones; pivot = largest(energies)) {
            Column vector = new Column(hz.length);
            // With the phase 0 at the centre, each vector has conjugate values on the two sides of it.
            vector.add(
                    Complex.polar(
                            1 / Math.sqrt(energies[pivot]), Math.PI * (hz[0] + hz[tones - 1]) * delaysSeconds[pivot]),
                    remainders.get(pivot));
            Column row = new Column(energies.length);
            for (int delay = 0; delay < energies.length; delay++) {
                Column remainder = remainders.get(delay);
                Complex coordinate = vector.dot(remainder, tones);
                row.set(delay, coordinate);
                remainder.add(coordinate.times(-1), vector);
                energies[delay] = remainder.dot(remainder, tones).re();
            }
            basis.add(vector);
            coordinates.add(row);
        }
    }

    private static Column pathResponse(double[] hz, double delay) {
        Column response = new Column(hz.length);
        for (int k = 0; k < hz.length; k++) {
            response.set(k, Complex.polar(1, -2 * Math.PI * hz[k] * delay));
        }
        return response;
    }

    private static int largest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            largest = values[i] > values[largest] ? i : largest;
        }
        return largest;
    }

    int tones() {
        return tones;
    }

    int rank() {
        return basis.size();
    }

    /** {@code [vector][tone]}: from a response to its coordinates. */
    ComplexTable analysis() {
        return new ComplexTable(
                rank(), tones, (vector, k) -> basis.get(vector).get(k).conjugate());
    }

    /** {@code [frequency][vector]}: from coordinates to the response at the frequencies with these indices. */
    ComplexTable synthesis(int[] frequencies) {
        return new ComplexTable(
                frequencies.length, rank(), (k, vector) -> basis.get(vector).get(frequencies[k]));
    }

    /** {@code [vector][delay]}: the coordinates of each path's response. */
    ComplexTable paths() {
        return new ComplexTable(
                rank(),
                coordinates.get(0).size(),
                (vector, delay) -> coordinates.get(vector).get(delay));
    }

    /**
     * {@code [delay][vector]}: from a response's coordinates to its correlation with each path, under a taper over the
     * tones. Each row has energy 1, so it keeps the level of white noise.
     */
    ComplexTable correlators(double[] taper) {
        List<Column> innerProducts = basis.stream()
                .map(vector -> innerProducts(vector.tapered(taper)))
                .toList();
        List<Column> rows = new ArrayList<>();
        for (int delay = 0; delay < coordinates.get(0).size(); delay++) {
            Column sum = new Column(rank());
            for (int vector = 0; vector < rank(); vector++) {
                sum.add(coordinates.get(vector).get(delay).conjugate(), innerProducts.get(vector));
            }
            Column row = new Column(rank());
            row.add(new Complex(1 / Math.sqrt(sum.dot(sum, rank()).re()), 0), sum);
            rows.add(row);
        }
        return new ComplexTable(
                rows.size(), rank(), (delay, vector) -> rows.get(delay).get(vector));
    }

    private Column innerProducts(Column response) {
        Column innerProducts = new Column(rank());
        for (int vector = 0; vector < rank(); vector++) {
            innerProducts.set(vector, response.dot(basis.get(vector), tones));
        }
        return innerProducts;
    }
}
