"""Trains one network, and writes its weights."""
import argparse
import pathlib

import cv2
import torch

from . import alphabet, chance, checking, finder, fitting, networks, reader, row_pictures, sheet_pictures

STEPS = {"finder": 9000, "reader": 9000}


def notes_on(name: str) -> dict[str, object]:
    """What the program must know to use a network."""
    if name == "finder":
        return {"cell": sheet_pictures.CELL, "unit": sheet_pictures.UNIT, "inset": sheet_pictures.INSET}
    return {
        "height": row_pictures.HEIGHT,
        "capital": row_pictures.CAPITAL,
        "slot": reader.SLOT,
        **alphabet.description(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=STEPS)
    parser.add_argument("--out", type=pathlib.Path, default=pathlib.Path("models"), help="the folder for the weights")
    parser.add_argument(
        "--work", type=pathlib.Path, default=pathlib.Path("build/training"), help="the folder for checkpoints"
    )
    parser.add_argument(
        "--examples", type=pathlib.Path, default=pathlib.Path("tests/data"), help="that for the tests' answers"
    )
    parser.add_argument(
        "--rows", type=int, default=4000, help="how many rows in held-out fonts the reader is checked on"
    )
    parser.add_argument("--steps", type=int, help="fewer than the usual number, for a trial")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    name = options.network
    cv2.setNumThreads(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    chance.seed(options.seed)

    options.work.mkdir(parents=True, exist_ok=True)
    steps, checkpoint = STEPS[name] if options.steps is None else options.steps, options.work / f"{name}.pt"
    network = networks.Network(networks.FINDER if name == "finder" else networks.READER).to(
        memory_format=torch.channels_last
    )
    if name == "finder":
        finder.prepare(network)
        fitting.fit(network, finder.batches(), finder.loss, steps, checkpoint)
    else:
        fitting.fit(network, reader.batches(), reader.loss, steps, checkpoint)
    networks.save(options.out / f"{name}.safetensors", network, notes_on(name))
    with torch.no_grad():
        checking.store_example(options.examples / f"{name}-example.safetensors", network, name)
        if name == "reader":
            checking.check_reader(network, options.rows)


main()
