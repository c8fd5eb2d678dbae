"""The reader's batches and loss."""
import random
from dataclasses import dataclass
from typing import Iterator

import torch
from torch.nn import functional

from . import row_pictures
from .alphabet import CLASSES, classes_of
from .networks import Network

# Rows are set end to end in strips, which wastes no work on padding and keeps the shapes of all batches the same.
STRIPS, STRIP_WIDTH, GAP = 10, 640, 8
# The reader gives a set of scores for every so many pixels.
SLOT = 2
# Drawing a row takes longer than wearing it, so each stays in a pool and is scanned a few times.
POOL, SCANS = 2000, 2


@dataclass
class Batch:
    """Each row is in a strip, from one slot up to another. It has classes, and the slot in which each stands."""

    pictures: torch.Tensor
    rows: list[tuple[int, int, int, list[int], list[int]]]


def samples() -> Iterator[row_pictures.Sample]:
    pool = [row_pictures.original() for _ in range(POOL)]
    while True:
        pool[random.randrange(POOL)] = row_pictures.original()
        yield from (row_pictures.sample(random.choice(pool)) for _ in range(SCANS))


def batches() -> Iterator[Batch]:
    source = samples()
    waiting: list[row_pictures.Sample] = []
    while True:
        batch = Batch(torch.zeros(STRIPS, 1, row_pictures.HEIGHT, STRIP_WIDTH), [])
        for strip in range(STRIPS):
            waiting += [next(source) for _ in range(24 - len(waiting))]
            x = 0
            for sample in list(waiting):
                end = x + sample.picture.shape[1]
                if end <= STRIP_WIDTH:
                    batch.pictures[strip, 0, :, x:end] = torch.from_numpy(sample.picture.copy())
                    labels = [
                        (label, int(x + at) // SLOT + k)
                        for c, at in sample.characters
                        for k, label in enumerate(classes_of(c))
                    ]
                    batch.rows.append(
                        (strip, x // SLOT, end // SLOT, [label for label, _ in labels], [at for _, at in labels])
                    )
                    waiting = [other for other in waiting if other is not sample]
                    x = end + random.choice((GAP, 2 * GAP))
        yield batch


def log_chances(network: Network, pictures: torch.Tensor) -> torch.Tensor:
    """By picture, slot and class."""
    return network(pictures)[:, :, 0].transpose(1, 2).reshape(len(pictures), -1, len(CLASSES)).log_softmax(2)


def loss(network: Network, batch: Batch) -> torch.Tensor:
    """CTC's, and a second that keeps each character at its own place."""
    slots = STRIP_WIDTH // SLOT
    chances = log_chances(network, batch.pictures).flatten(0, 1)
    starts = torch.tensor([strip * slots + start for strip, start, *_ in batch.rows])
    lengths = [end - start for _, start, end, *_ in batch.rows]
    labels = torch.tensor([label for *_, classes, _ in batch.rows for label in classes])
    rows = chances[(starts + torch.arange(max(lengths))[:, None]).clamp(max=len(chances) - 1)]
    spelling = functional.ctc_loss(
        rows, labels, lengths, [len(row[3]) for row in batch.rows], reduction="sum", zero_infinity=True
    )
    places = torch.tensor([strip * slots + at for strip, *_, ats in batch.rows for at in ats])
    nearby = (places[:, None] + torch.arange(-1, 2)).clamp(0, len(chances) - 1)
    placing = -chances[nearby, labels[:, None]].logsumexp(1).clamp(max=0).mean()
    return torch.stack([spelling / len(labels), 0.15 * placing])
