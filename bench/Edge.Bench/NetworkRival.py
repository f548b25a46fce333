"""NetworkRival.py CHANNELS WIDTH: prints the network's tensor shapes, then runs one epoch for each line of input."""
import json
import sys
from pathlib import Path

import torch

sys.path.append(str(Path(__file__).parents[2] / "training"))
import dstcln  # noqa: E402

torch.set_num_threads(1)
torch.set_grad_enabled(False)
channels = int(sys.argv[1])
network = dstcln.Dstcln(channels, 5, sys.argv[2]).eval()
epoch = torch.randn(1, channels, dstcln.LENGTH)
print(json.dumps({name: t.shape for name, t in network.state_dict().items() if t.is_floating_point()}), flush=True)
for _ in sys.stdin:
    print(network(epoch).argmax().item(), flush=True)
