"""How well a trained network does on fonts that it has not seen, and what the program's test compares itself with."""
import pathlib
from collections import defaultdict
from itertools import groupby

import numpy as np
import torch
from torch.nn import functional

from . import chance, networks, reader, row_pictures, sheet_pictures
from .alphabet import INDEX, classes_of

HELD_OUT_SEED = 1000
BOUNDS = (0.5, 0.8, 0.95, 0.99, 1.0)


def store_example(file: pathlib.Path, network: networks.Network, name: str) -> None:
    """A small picture, and PyTorch's answer to it."""
    chance.seed(HELD_OUT_SEED)
    if name == "finder":
        picture = sheet_pictures.samples()[0].picture[64:112, 64:128]
    else:
        picture = row_pictures.sample(row_pictures.original()).picture[:, :32]
    given = torch.from_numpy(picture.copy())
    networks.save_tensors(file, {"input": given, "output": network(given[None, None])[0].permute(1, 2, 0)}, {})


def check_reader(network: networks.Network, count: int) -> None:
    """Prints the share of rows that are right in all but their spaces: by kind of lettering, and by certainty."""
    chance.seed(HELD_OUT_SEED)
    tallies: dict[str, list[tuple[float, bool]]] = defaultdict(list)
    for _ in range(count):
        sample = row_pictures.sample(row_pictures.original(held_out=True))
        chances = reader.log_chances(network, torch.from_numpy(sample.picture.copy())[None, None])[0]
        # Spaces count as blanks, since they are not compared.
        chances[:, 0] = torch.logaddexp(chances[:, 0], chances[:, INDEX[" "]])
        chances[:, INDEX[" "]] = -1000
        said = [label for label, _ in groupby(chances.argmax(1).tolist()) if label]
        if not sample.characters or not said:
            continue
        cost = functional.ctc_loss(chances[:, None], torch.tensor([said]), [len(chances)], [len(said)], reduction="sum")
        certainty = min(float((-cost).exp()), 1.0)
        right = said == [
            label for character, _ in sample.characters if character != " " for label in classes_of(character)
        ]
        for group in (f"{sample.kind} lettering", f"certainty up to {next(b for b in BOUNDS if certainty <= b):.2f}"):
            tallies[group].append((certainty, right))
    for group, rows in sorted(tallies.items()):
        certainty, share = np.mean(rows, 0)
        print(f"{group}: {len(rows)} rows, mean certainty {certainty:.3f}, right {share:.3f}")
