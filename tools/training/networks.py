"""The two networks, as tables of convolutions that the program reads from the weights' file."""
import json
import os
import pathlib
import struct
import zlib
from dataclasses import asdict, dataclass

import torch
from torch import nn

from .alphabet import CLASSES

FORMAT_VERSION = 1


@dataclass
class Layer:
    """A convolution of the layer before. Its result may be rectified, doubled in size, and added to another's."""

    channels: int
    kernel: tuple[int, int] = (3, 3)
    stride: tuple[int, int] = (1, 1)
    padding: tuple[int, int] = (1, 1)
    dilation: tuple[int, int] = (1, 1)
    rectified: bool = True
    doubled: bool = False
    plus: int = -1


# Four values of the band for each cell of 4 pixels, and then the planes 1 to 9 of `sheet_pictures.Sample`.
FINDER = [
    Layer(16, (6, 6), (2, 2), (2, 2)),
    Layer(32, (4, 4), (2, 2)),
    Layer(24),
    Layer(48, stride=(2, 2)),
    Layer(48, plus=3),
    Layer(64, stride=(2, 2)),
    Layer(64, plus=5),
    Layer(64, plus=6),
    Layer(48, (1, 1), padding=(0, 0), doubled=True, plus=4),
    Layer(48),
    Layer(24, (1, 1), padding=(0, 0), doubled=True, plus=2),
    Layer(32),
    Layer(13, (1, 1), padding=(0, 0), rectified=False),
]

# Two sets of scores for each column of 4 pixels, so that narrow letters, accents and stacked fractions have room.
READER = [
    Layer(24, (6, 6), (2, 2), (0, 2)),
    Layer(48, (4, 4), (2, 2), (0, 1)),
    Layer(72, padding=(0, 1)),
    Layer(160, (4, 3), padding=(0, 1)),
    Layer(160, (1, 3), padding=(0, 1), plus=3),
    Layer(160, (1, 3), padding=(0, 2), dilation=(1, 2), plus=4),
    Layer(160, (1, 3), padding=(0, 1), plus=5),
    Layer(2 * len(CLASSES), (1, 1), padding=(0, 0), rectified=False),
]


class Network(nn.Module):
    def __init__(self, layers: list[Layer]) -> None:
        super().__init__()
        self.layers = layers
        inputs = [1] + [layer.channels for layer in layers]
        # The first layer's result is the largest, and normalising it would take longer than it helps.
        normalised = [layer.rectified and place > 0 for place, layer in enumerate(layers)]
        self.convolutions = nn.ModuleList(
            nn.Conv2d(count, layer.channels, layer.kernel, layer.stride, layer.padding, layer.dilation, bias=not norm)
            for count, layer, norm in zip(inputs, layers, normalised)
        )
        self.norms = nn.ModuleList(
            nn.BatchNorm2d(layer.channels, momentum=0.02) if norm else nn.Identity()
            for layer, norm in zip(layers, normalised)
        )

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        results: list[torch.Tensor] = []
        for layer, convolution, norm in zip(self.layers, self.convolutions, self.norms):
            x = norm(convolution(x))
            x = x.relu_() if layer.rectified else x
            x = nn.functional.interpolate(x, scale_factor=2) if layer.doubled else x
            x = x + results[layer.plus] if layer.plus >= 0 else x
            results.append(x)
        return x

    def tensors(self) -> dict[str, torch.Tensor]:
        """With the normalisation folded in, and each kernel as outputs, rows, columns, inputs."""
        found = {}
        for place, (convolution, norm) in enumerate(zip(self.convolutions, self.norms)):
            weight, bias = convolution.weight, convolution.bias
            if bias is None:
                gain = norm.weight / (norm.running_var + norm.eps).sqrt()
                weight, bias = weight * gain[:, None, None, None], norm.bias - norm.running_mean * gain
            found[f"{place}.weight"], found[f"{place}.bias"] = weight.permute(0, 2, 3, 1), bias
        return found


def checksum(data: bytes) -> str:
    return f"{zlib.crc32(data):08x}"


def save_tensors(file: pathlib.Path, tensors: dict[str, torch.Tensor], notes: dict[str, object]) -> None:
    """Writes the safetensors format. Each note is kept as JSON, and one more has the checksum of notes and data."""
    header: dict[str, object] = {}
    data = b""
    for name, tensor in tensors.items():
        values = tensor.detach().contiguous().numpy().astype("<f4").tobytes()
        header[name] = {
            "dtype": "F32",
            "shape": list(tensor.shape),
            "data_offsets": [len(data), len(data) + len(values)],
        }
        data += values
    notes = {**notes, "version": FORMAT_VERSION}
    texts = {key: json.dumps(notes[key], ensure_ascii=False) for key in sorted(notes)}
    header["__metadata__"] = {**texts, "crc32": checksum("".join(texts.values()).encode() + data)}
    text = json.dumps(header, ensure_ascii=False).encode()
    text += b" " * (-len(text) % 8)
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_suffix(".part")
    draft.write_bytes(struct.pack("<Q", len(text)) + text + data)
    os.replace(draft, file)


def save(file: pathlib.Path, network: Network, notes: dict[str, object]) -> None:
    save_tensors(file, network.tensors(), {"layers": [asdict(layer) for layer in network.layers], **notes})
