"""Trains the drowsiness network of Jeong et al. 2019 on epochs from `attention-edge drowsiness export`.

Both files are safetensors. The epochs are already filtered and scaled, so nothing here preprocesses.
"""
import argparse
import json
import math
import os
import struct
import sys
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

LENGTH = 100
BATCH = 32
LEARNING_RATE = {"narrow": 3e-3, "full": 5e-4}
CHANNEL_DROPOUT = 0.1
GAIN_SPREAD = 0.15


class Block(nn.Module):
    """Convolutions, pooling across channels, batch normalisation and ELU."""

    def __init__(self, layers: int, inputs: int, maps: int, kernel: tuple[int, int], pool: nn.Module) -> None:
        super().__init__()
        self.convs = nn.Sequential(*(nn.Conv2d(maps if i else inputs, maps, kernel) for i in range(layers)))
        self.pool = pool
        self.norm = nn.BatchNorm2d(maps)

    def forward(self, x: Tensor) -> Tensor:
        return functional.elu(self.norm(self.pool(self.convs(x))))


class Dstcln(nn.Module):
    """The paper's Table 1, with the spatial blocks shrunk to fit the headset. NetworkShape.cs has the same rules."""

    def __init__(self, channels: int, classes: int, width: str) -> None:
        super().__init__()
        narrow = width == "narrow"
        maps = [8, 8, 16, 16, 32] if narrow else [32, 64, 128, 128, 256]
        hidden = [32, 32, 16, 16] if narrow else [256, 256, 128, 128]
        dense = [32, 16, classes] if narrow else [128, 64, classes]
        fourth = 5 if channels >= 30 else 3 if channels >= 14 else 2 if channels >= 4 else 1
        rows = channels - 3 * (fourth - 1)
        pool = 1 if rows % 2 else 2
        fifth = 3 if rows // pool >= 7 else 2 if rows // pool >= 4 else 1
        self.blocks = nn.Sequential(
            *(Block(2, inputs, outputs, (1, 5), nn.Identity()) for inputs, outputs in zip([1, *maps], maps[:3])),
            Block(3, maps[2], maps[3], (fourth, 1), nn.MaxPool2d((pool, 1))),
            Block(3, maps[3], maps[4], (fifth, 1), nn.AvgPool2d((rows // pool - 3 * (fifth - 1), 1))))
        self.lstms = nn.ModuleList(
            nn.LSTM(inputs, units, bidirectional=True)
            for inputs, units in zip([maps[4], *(2 * units for units in hidden)], hidden))
        self.dense = nn.ModuleList(nn.Linear(inputs, units) for inputs, units in zip([2 * hidden[-1], *dense], dense))
        self.dropout = nn.Dropout(0.5)

        # Forget gates start mostly open, so that the whole second reaches the last state from the first step on.
        for name, bias in self.lstms.named_parameters():
            if "bias_ih" in name:
                bias.data.view(4, -1)[1] += 2

    def forward(self, epochs: Tensor) -> Tensor:
        """Takes batch x channels x 100, and gives batch x classes logits."""
        x = self.dropout(self.blocks(epochs.unsqueeze(1))).squeeze(2).permute(2, 0, 1)
        for lstm in self.lstms:
            x, (last, _) = lstm(x)
        x = self.dropout(torch.cat([last[0], last[1]], dim=1))
        for i, layer in enumerate(self.dense):
            x = layer(functional.elu(x) if i else x)
        return x


def read(path: Path) -> tuple[dict[str, Tensor], dict[str, str]]:
    data = path.read_bytes()
    start = 8 + struct.unpack_from("<Q", data)[0]
    header = json.loads(data[8:start])
    metadata = header.pop("__metadata__")
    tensors = {}
    for name, entry in header.items():
        values = np.frombuffer(data, "<f4", math.prod(entry["shape"]), start + entry["data_offsets"][0])
        tensors[name] = torch.tensor(values).reshape(entry["shape"])
    return tensors, metadata


def write(path: Path, network: nn.Module, metadata: dict[str, str]) -> None:
    header: dict[str, object] = {"__metadata__": metadata}
    body = bytearray()
    for name, tensor in network.state_dict().items():
        if tensor.is_floating_point():
            start = len(body)
            body += tensor.cpu().numpy().astype("<f4").tobytes()
            header[name] = {"dtype": "F32", "shape": list(tensor.shape), "data_offsets": [start, len(body)]}
    text = json.dumps(header).encode()
    text += b" " * (-len(text) % 8)
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    draft.write_bytes(struct.pack("<Q", len(text)) + text + body)
    draft.replace(path)


def batch(data: dict[str, Tensor], chances: Tensor) -> tuple[Tensor, Tensor]:
    """Draws every level equally often. A second may start anywhere, change in gain, and lose channels."""
    picks = torch.multinomial(chances, BATCH, replacement=True)
    joins = data["continues"][picks].long()
    pairs = torch.cat([data["epochs"][picks], data["epochs"][picks + joins]], dim=2)
    starts = (torch.randint(LENGTH, (BATCH,)) * joins).tolist()
    x = torch.stack([pair[:, start:start + LENGTH] for pair, start in zip(pairs, starts)])
    kept = torch.rand(BATCH, x.shape[1], 1) >= CHANNEL_DROPOUT * 2 * torch.rand(BATCH, 1, 1)
    kept |= kept.sum(dim=1, keepdim=True) * 2 < x.shape[1]
    return x * kept * torch.exp(GAIN_SPREAD * torch.randn(BATCH, x.shape[1], 1)), data["levels"][picks].long()


def train(data: dict[str, Tensor], classes: int, width: str, steps: int, device: str) -> Dstcln:
    network = Dstcln(data["epochs"].shape[1], classes, width).to(device)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.01)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE[width], total_steps=steps, pct_start=0.15)
    levels = data["levels"].long()
    chances = 1 / torch.bincount(levels)[levels]
    for step in range(1, steps + 1):
        x, y = batch(data, chances)
        loss = functional.cross_entropy(network(x.to(device)), y.to(device), label_smoothing=0.02)
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimiser.step()
        schedule.step()
        print(f"step {step} of {steps}: loss {loss.item():.3f}", flush=True)
    return network


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("epochs", type=Path)
    parser.add_argument("weights", type=Path, help="the file to write")
    parser.add_argument("--width", choices=list(LEARNING_RATE), default="narrow")
    parser.add_argument("--steps", type=int, default=300, help=f"batches of {BATCH} epochs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--device", default="cpu", help="such as cuda")
    options = parser.parse_args()
    if options.steps < 10 or options.threads < 1:
        parser.error("--steps must be at least 10, and --threads at least 1")
    if not options.weights.parent.is_dir() or options.weights.resolve() == options.epochs.resolve():
        parser.error(f"{options.weights}: name a new file in a folder that exists")
    try:
        tensors, metadata = read(options.epochs)
        data = {name: tensors[name] for name in ("epochs", "levels", "continues")}
        classes = int(metadata["classes"])
    except (OSError, ValueError, KeyError, TypeError, AttributeError, OverflowError, struct.error) as failure:
        parser.error(f"{options.epochs}: not a whole file from `attention-edge drowsiness export` ({failure})")
    torch.manual_seed(options.seed)
    torch.set_num_threads(options.threads)
    torch.set_flush_denormal(True)
    network = train(data, classes, options.width, options.steps, options.device)
    write(options.weights, network, {**metadata, "width": options.width})
    return 0


if __name__ == "__main__":
    sys.exit(main())
