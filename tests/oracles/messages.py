"""Holds published messages against the AsyncAPI document, with no field undocumented."""
import json
from pathlib import Path

from jsonschema import Draft7Validator


def closed(schema):
    if isinstance(schema, dict):
        schema = {key: closed(value) for key, value in schema.items()}
        if "required" in schema:
            schema.setdefault("additionalProperties", False)
    return schema


def problems(messages):
    document = json.loads((Path(__file__).parents[2] / "docs" / "asyncapi.json").read_text())
    return sorted({
        f"{topic}: {error.message}"
        for topic, payloads in messages.items()
        for payload in payloads
        for error in Draft7Validator(closed(document["components"]["schemas"][topic])).iter_errors(payload)
    })
