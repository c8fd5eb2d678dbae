"""Runs a batch's jobs on Dask workers, which need the linewise program but no shared files.

The plan comes on standard input. For each job that ends, a line goes to standard output: its position, and its
process's exit status, output and errors.
"""

import itertools
import json
import logging
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import distributed

Files = dict[str, bytes]
Outcome = tuple[int, str, str, Files]


def path_of(text: str) -> Path:
    return Path(os.fsdecode(text.encode("latin-1")))


def interpret(program: str, orders: str, inputs: Files, outputs: list[str]) -> Outcome:
    """On a worker. The first input is the scan."""
    found = shutil.which(program) or shutil.which("linewise")
    if found is None:
        return 1, "", f"error: linewise is not installed on the worker {os.uname().nodename}", {}
    with tempfile.TemporaryDirectory(prefix="linewise-") as name:
        given, results = Path(name, "in"), Path(name, "out")
        given.mkdir()
        results.mkdir()
        for file, content in inputs.items():
            (given / file).write_bytes(content)
        files = [given / next(iter(inputs)), *(results / file for file in outputs)]
        done = subprocess.run(
            [found, "batch-sheet", "--threads", "1", "--", *map(str, files)], input=orders.encode(), capture_output=True
        )
        written = {file.name: file.read_bytes() for file in results.iterdir() if done.returncode == 0}
        return done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"), written


def store(folder: Path, files: Files) -> None:
    """None is replaced unless all could be written."""
    parts = {name: folder / f".linewise-{os.getpid()}-{i}.part" for i, name in enumerate(files)}
    try:
        for name, part in parts.items():
            part.write_bytes(files[name])
        for name, part in parts.items():
            part.replace(folder / Path(name).name)
    finally:
        for part in parts.values():
            part.unlink(missing_ok=True)


def tell(index: int, status: int, out: str, err: str) -> None:
    print(json.dumps([index, status, out, err]), flush=True)


def run(client: Any, plan: dict[str, Any]) -> None:
    """Only a few more scans are under way than there are threads, so that an archive need not fit in memory."""
    waiting = iter(enumerate(plan["jobs"]))
    running: dict[Any, int] = {}
    ended = distributed.as_completed()
    if not client.nthreads():
        print("Waiting for a worker to join the scheduler.", file=sys.stderr)
    while True:
        room = 2 * sum(client.nthreads().values()) + 2 - len(running)
        taken = list(itertools.islice(waiting, max(room, 0)))
        for index, job in taken:
            try:
                inputs = {path.name: path.read_bytes() for path in map(path_of, job["inputs"])}
            except OSError as error:
                tell(index, 1, "", f"error: cannot read the file: {error.strerror}")
                continue
            outputs = [path_of(text).name for text in job["outputs"]]
            program = str(path_of(plan["program"]))
            future = client.submit(interpret, program, plan["orders"], inputs, outputs, pure=False)
            running[future] = index
            ended.add(future)
        if not running and not taken:
            return
        if not running:
            continue
        future = next(ended)
        index = running.pop(future)
        if future.cancelled():
            sys.exit("The scheduler was lost.")
        try:
            status, out, err, written = future.result()
            store(path_of(plan["jobs"][index]["outputs"][0]).parent, written)
        except (OSError, distributed.KilledWorker) as error:
            status, out, err = 1, "", f"error: {error}"
        tell(index, status, out, err)


def main() -> None:
    warnings.simplefilter("ignore")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    plan = json.load(sys.stdin)
    try:
        with distributed.Client(sys.argv[1], timeout=10) as client:
            run(client, plan)
    except (OSError, ValueError) as error:
        sys.exit(f"Cannot reach the scheduler: {error}")


if __name__ == "__main__":
    main()
