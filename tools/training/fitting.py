"""The loop that trains either network.

Hidden kernels are moved by Muon (Jordan et al., 2024): momentum that is made nearly orthogonal, which needs far fewer
pictures than Adam. The first and last layers and all biases are moved by Adam.
"""
import pathlib
import time
from typing import Callable, Iterator, TypeVar

import torch

from .networks import Network

Batch = TypeVar("Batch")

MUON_RATE, ADAM_RATE, MOMENTUM, DECAY = 0.02, 0.004, 0.92, 0.03
WARM_STEPS = 60
STEPS_BETWEEN_SAVES = 250


def orthogonalised(matrix: torch.Tensor) -> torch.Tensor:
    """By Newton and Schulz's iteration, with Muon's coefficients."""
    tall = matrix.shape[0] > matrix.shape[1]
    x = (matrix.T if tall else matrix) / (matrix.norm() + 1e-7)
    for _ in range(4):
        square = x @ x.T
        x = 3.4445 * x + (2.0315 * square @ square - 4.775 * square) @ x
    return x.T if tall else x


def fit(
    network: Network,
    batches: Iterator[Batch],
    loss_of: Callable[[Network, Batch], torch.Tensor],
    steps: int,
    checkpoint: pathlib.Path,
) -> None:
    """`loss_of` gives the parts of the loss. Training goes on from the checkpoint if there is one."""
    kernels = [convolution.weight for convolution in network.convolutions[1:-1]]
    momenta = [torch.zeros_like(kernel) for kernel in kernels]
    adam = torch.optim.Adam(
        [p for p in network.parameters() if all(p is not kernel for kernel in kernels)], betas=(0.9, 0.98)
    )
    done = 0
    if checkpoint.exists():
        done, weights, moments = torch.load(checkpoint)
        network.load_state_dict(weights)
        adam.load_state_dict(moments)
    network.train()
    began, recent = time.monotonic(), []
    for step in range(done + 1, steps + 1):
        pace = min(step / WARM_STEPS, 1, 0.01 + (1 - step / steps) / 0.7)
        losses = loss_of(network, next(batches))
        network.zero_grad(set_to_none=True)
        losses.sum().backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 5)
        adam.param_groups[0]["lr"] = ADAM_RATE * pace
        adam.step()
        with torch.no_grad():
            for kernel, momentum in zip(kernels, momenta):
                momentum.mul_(MOMENTUM).add_(kernel.grad)
                move = orthogonalised((kernel.grad + MOMENTUM * momentum).flatten(1))
                kernel.mul_(1 - DECAY * MUON_RATE * pace).sub_(move.reshape(kernel.shape), alpha=MUON_RATE * pace)
        recent.append(losses.detach())
        if step % STEPS_BETWEEN_SAVES == 0 or step == steps:
            parts = " ".join(f"{part:.3f}" for part in torch.stack(recent).mean(0))
            minutes = (time.monotonic() - began) / 60
            print(f"{checkpoint.stem}: step {step} of {steps}, loss {parts}, {minutes:.1f} min", flush=True)
            recent = []
            torch.save((step, network.state_dict(), adam.state_dict()), checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
    network.eval()
