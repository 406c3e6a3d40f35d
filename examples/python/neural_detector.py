"""Trains a small neural detector, simulates it, and swaps it into a live link.

It needs PyTorch, and takes less than a minute of one core.
"""

import numpy as np
import torch

import smradio

TX, BITS, STEPS = 4, 4, 1500
LINK = {
    "tx": TX,
    "rx": 4,
    "modulation": "qpsk",
    "precoder": "sm",
    "waveform": {"type": "ofdm", "subcarriers": 72, "fft": 128},
    "channel": "eva",
}

torch.manual_seed(1)
torch.set_num_threads(1)
network = torch.nn.Sequential(
    torch.nn.Linear(2 * TX * (TX + 1), 96),
    torch.nn.ReLU(),
    torch.nn.Linear(96, 96),
    torch.nn.ReLU(),
    torch.nn.Linear(96, BITS),
)


def llrs(batch: smradio.Batch) -> torch.Tensor:
    """The network sees the sufficient statistics Hᴴy and HᴴH of each use.

    They are divided by the channel's gain, and its output is multiplied by the SNR, as
    in max-log detection. The level of a radio's signal then does not matter.
    """
    y, h = torch.from_numpy(batch.y), torch.from_numpy(batch.h)
    gain = h.abs().square().sum((-2, -1))[..., None] / TX
    statistics = (h.mH @ torch.cat([y[..., None], h], -1)).flatten(-2) / gain
    snr = gain / torch.from_numpy(batch.noise_variance)[:, None, None]
    return snr * network(torch.view_as_real(statistics).flatten(-2))


def train() -> None:
    optimiser = torch.optim.Adam(network.parameters(), lr=3e-3)
    schedule = torch.optim.lr_scheduler.CosineAnnealingLR(optimiser, STEPS)
    for batch in smradio.training_data(
        **LINK, snr_db=np.arange(0, 13, 4), blocks=32, batches=STEPS, seed=1
    ):
        # A positive LLR means the bit 0.
        loss = torch.nn.functional.binary_cross_entropy_with_logits(
            -llrs(batch), torch.from_numpy(batch.sent_bits).float()
        )
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()


@smradio.detector
@torch.no_grad()
def neural(batch: smradio.Batch) -> torch.Tensor:
    return llrs(batch)


train()

results = smradio.run(
    **LINK, receiver=["mmse", neural, "ml"], snr_db=[0, 4, 8], stop={"blocks": 4000}
)
print(results.table[["curve", "snr_db", "ber", "ber_low", "ber_high"]])

with smradio.link(**LINK, code="conv", snr_db=15, receiver="mmse") as link:
    link.wait(frames=50)
    link.set(receiver=[neural, "ml"])  # neural delivers the data, and ml is its shadow
    link.wait(frames=200)
print(link)

status = link.status()
assert status["frames_lost"] == 0 and status["receivers"][0]["name"] == "neural"
