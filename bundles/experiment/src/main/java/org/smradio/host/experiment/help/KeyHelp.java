package org.smradio.host.experiment.help;

import org.smradio.host.experiment.keys.Keys;

/** Describes the keys at the top of an experiment file, for the schema and the manual. */
public final class KeyHelp {
    private KeyHelp() {}

    /** For any key but those of {@link Keys#NUMBERS}, whose parameters carry their own help. */
    public static String of(String key) {
        return switch (key) {
            case "code" -> "The channel code. By default the link is uncoded.";
            case "modulation" -> "The constellation.";
            case "precoder" -> "How bits and symbols are mapped to the transmit antennas. The default is none.";
            case "waveform" -> "How channel uses are turned into samples.";
            case "channel" -> "The channel model.";
            case "estimator" ->
                "The channel estimator. The default is perfect in a simulation, and smoothed in a live link.";
            case "receiver" -> "The detector. A list gives one curve for each, on the same random draws.";
            case "radio" -> "The settings of the radio that --radio chooses.";
            case "switch" -> "The RF switch. The default is simulated.";
            case "frame" -> "The layout of a frame: its length, training and pilots.";
            case "front_end" -> "The RF impairments of a simulated radio. By default there are none.";
            case "stop" -> "When the simulation of a point or a curve ends.";
            case "target" -> "An error rate, for which the run searches the required SNR.";
            case "measure" -> "What the run measures.";
            case "sweep" -> "Keys, each with the values to sweep. Several keys make a grid.";
            case "label" -> "The curve's name.";
            case "theory" ->
                "A list of closed forms and bounds to draw beside the curve: exact, union or matched-filter.";
            case "title" -> "The title of the plot and the report. The default is the file's name.";
            case "version" -> "The version of the file format. The default is 1.";
            case "curves" -> "A list of maps, one for each curve. Their keys override those at the top of the file.";
            case "repeat" -> "Written by smradio run into the copy of the experiment that it keeps with the results.";
            default -> throw new IllegalArgumentException("KeyHelp does not describe the key " + key);
        };
    }
}
