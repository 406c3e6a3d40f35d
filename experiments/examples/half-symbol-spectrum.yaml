# The switch comes after the amplifier and its filter, so each move splatters. All amplifiers are linear here.
# docs/guides/amplifiers.md has the answers.
title: Half-symbol SM-OFDM, the spectrum behind the switch
measure: spectrum
stop: {blocks: 1000}
sweep: {front_end.switch_settling_ns: [0, 20, 100, 500]}
tx: 2
modulation: qpsk
precoder: sm
waveform: {type: half-symbol, subcarriers: 128, cp: 32, sample_rate: 10 MHz}
