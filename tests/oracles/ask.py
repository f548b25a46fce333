"""ask.py SCRIPT FUNCTION: keyword arguments as JSON on standard input, the result as JSON on standard output."""
import importlib
import json
import sys

MISSING_MODULE = 77

arguments = json.load(sys.stdin)
try:
    function = getattr(importlib.import_module(sys.argv[1]), sys.argv[2])
except ModuleNotFoundError as missing:
    print(f"the Python module {missing.name} is not installed", file=sys.stderr)
    sys.exit(MISSING_MODULE)
json.dump(function(**arguments), sys.stdout, default=lambda array: array.tolist())
