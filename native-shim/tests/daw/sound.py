"""Signals as lists of channels, and WAV files of 32-bit floats."""

import math
import random
import struct
from array import array
from collections.abc import Sequence
from pathlib import Path

Channel = Sequence[float]
FLOAT_FORMAT = 3


def bursts(frames: int, spans: list[tuple[int, int]], seed: int) -> Channel:
    """White noise within the spans, and silence around them."""
    source = random.Random(seed)
    channel = [0.0] * frames
    for start, end in spans:
        channel[start:end] = [source.uniform(-0.1, 0.1) for _ in range(start, end)]
    return channel


def write(file: Path, channels: list[Channel], rate_hz: int) -> None:
    samples = array("f", bytes(4 * len(channels) * len(channels[0])))
    for index, channel in enumerate(channels):
        samples[index :: len(channels)] = array("f", channel)
    frame_bytes = 4 * len(channels)
    body = b"WAVEfmt " + struct.pack(
        "<IHHIIHH", 16, FLOAT_FORMAT, len(channels), rate_hz, rate_hz * frame_bytes, frame_bytes, 32
    )
    body += b"data" + struct.pack("<I", 4 * len(samples)) + samples.tobytes()
    file.write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)


def read_stereo(file: Path) -> list[Channel]:
    content = file.read_bytes()
    at = 12
    while content[at : at + 4] != b"data":
        size = int.from_bytes(content[at + 4 : at + 8], "little")
        at += 8 + size + size % 2
    size = int.from_bytes(content[at + 4 : at + 8], "little")
    samples = array("f", content[at + 8 : at + 8 + size])
    return [samples[0::2], samples[1::2]]


def level_db(*channels: Channel) -> float:
    energy = sum(sample * sample for channel in channels for sample in channel)
    return 10 * math.log10(max(energy / sum(map(len, channels)), 1e-30))


def error_db(actual: list[Channel], expected: list[Channel]) -> float:
    """The level of the difference, relative to that of `expected`."""
    differences = [[a - e for a, e in zip(ours, theirs, strict=True)] for ours, theirs in zip(actual, expected)]
    return level_db(*differences) - level_db(*expected)
