package org.smradio.plugins.baselines.blockcodes;

/**
 * Where a code's groups lie among the cells of a lane. Symbol i of a group is taken from the cell in which the group
 * has its slot i.
 *
 * @param overTime whether the slots are one subcarrier in consecutive blocks, or else neighbouring subcarriers
 * @param subcarriers cells of one block
 * @param spread whether the cells hold the DFT of each block's points
 */
record Layout(Design design, boolean overTime, int subcarriers, boolean spread) {
    int blocks() {
        return overTime ? design.size() : 1;
    }

    int cells() {
        return blocks() * subcarriers;
    }

    int groups() {
        return cells() / design.size();
    }

    int cell(int group, int slot) {
        return overTime ? slot * subcarriers + group : group * design.size() + slot;
    }
}
