"""PyTorch's own forward pass of the drowsiness network."""
import sys
from pathlib import Path

import torch

sys.path.append(str(Path(__file__).parents[2] / "training"))
import dstcln  # noqa: E402


def random_network(path: str, channels: int, classes: int, width: str) -> dict[str, object]:
    """Writes random weights, scaled so that the input still moves the logits, and runs two random epochs."""
    torch.manual_seed(channels)
    torch.set_num_threads(1)
    network = dstcln.Dstcln(channels, classes, width).eval()
    for name, tensor in network.state_dict().items():
        if tensor.dim() > 1:
            tensor.normal_(0, tensor[0].numel() ** -0.5)
        elif name.endswith(("running_var", "norm.weight")):
            tensor.uniform_(0.5, 1.5)
        elif tensor.is_floating_point():
            tensor.add_(0.2 * torch.randn_like(tensor))
    dstcln.write(Path(path), network, {})
    epochs = torch.randn(2, channels, dstcln.LENGTH)
    with torch.no_grad():
        return {"epochs": epochs.flatten(1), "logits": network(epochs)}


def random_networks(cases: list[dict]) -> list[dict[str, object]]:
    return [random_network(**case) for case in cases]


def block_outputs() -> list[list[int]]:
    x, blocks = torch.zeros(1, 1, 30, dstcln.LENGTH), dstcln.Dstcln(30, 5, "full").eval().blocks
    with torch.no_grad():
        return [list(blocks[:count](x).shape[1:]) for count in range(1, 6)]
