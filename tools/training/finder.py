"""The finder's batches and loss."""
import random
from typing import Iterator

import numpy as np
import torch
from torch.nn import functional

from . import sheet_pictures
from .networks import Network

BATCH = 8
# Pictures wait in a pool of this many, so that the views of one scene are not in one batch.
POOL = 400

Batch = list[torch.Tensor]


def batches() -> Iterator[Batch]:
    pool: list[sheet_pictures.Sample] = []
    while True:
        while len(pool) < POOL:
            pool += sheet_pictures.samples()
        chosen = [pool.pop(random.randrange(len(pool))) for _ in range(BATCH)]
        yield [
            torch.from_numpy(np.stack([getattr(sample, part) for sample in chosen]))
            for part in ("picture", "band", "band_weight", "cells")
        ]


def loss(network: Network, batch: Batch) -> torch.Tensor:
    pictures, band, band_weight, cells = batch
    out = network(pictures[:, None]).contiguous()
    scores = functional.pixel_shuffle(out[:, :4], 2)[:, 0]
    found = scores.sigmoid()
    dice = 1 - 2 * (found * band * band_weight).sum() / ((found.square() + band.square()) * band_weight).sum().add(1)

    def mean_over(weight: torch.Tensor, errors: torch.Tensor) -> torch.Tensor:
        return (weight * errors.sum(1)).sum() / (weight.sum() + 10)

    rows, ends = cells[:, 0], cells[:, 6:8].amax(1)
    return torch.stack(
        [
            8 * functional.binary_cross_entropy_with_logits(scores, band, band_weight),
            dice,
            1.5 * mean_over(rows, functional.smooth_l1_loss(out[:, 4:5], cells[:, 1:2], reduction="none", beta=0.1)),
            0.5 * mean_over(rows, functional.smooth_l1_loss(out[:, 5:7], cells[:, 2:4], reduction="none", beta=0.2)),
            0.2 * mean_over(rows, (out[:, 7:9] - cells[:, 4:6]).square()),
            30 * functional.binary_cross_entropy_with_logits(out[:, 9:11], cells[:, 6:8]),
            0.5
            * mean_over(
                ends * (ends > 0.3),
                functional.smooth_l1_loss(out[:, 11:13], cells[:, 8:10], reduction="none", beta=0.1),
            ),
        ]
    )


def prepare(network: Network) -> None:
    """Most of a sheet is neither lettering nor a terminator, and the network starts by saying so."""
    network.convolutions[-1].bias.data[[0, 1, 2, 3, 9, 10]] = -4
