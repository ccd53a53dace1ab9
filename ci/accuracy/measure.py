"""Runs the command and measures its output, with no code in common with the engine."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import numpy.typing as npt
import soundfile

Array = npt.NDArray[np.float64]

RATE_HZ = 48_000
THIRDS_HZ: Array = 1000 * 2.0 ** (np.arange(-12, 13) / 3)
OCTAVES_HZ: Array = THIRDS_HZ[3:22:3]


def render(tragus: str, signal: Array, *settings: str, rate_hz: int = RATE_HZ, automation: str = "") -> Array:
    """The two ears for a signal of shape (frames, channels)."""
    with tempfile.TemporaryDirectory() as folder:
        source, result, lanes = (Path(folder, name) for name in ("in.wav", "out.wav", "lanes.csv"))
        soundfile.write(source, signal, rate_hz, subtype="FLOAT")
        call = [tragus, "render", str(source), str(result)] + [f"--set={setting}" for setting in settings]
        if automation:
            lanes.write_text(automation)
            call.append(f"--automation={lanes}")
        subprocess.run(call, check=True, capture_output=True)
        return np.asarray(soundfile.read(result)[0], dtype=np.float64)


def click(frames: int = 4096) -> Array:
    """Late enough that removing the latency cuts nothing off."""
    signal = np.zeros((frames, 1))
    signal[64] = 1
    return signal


def thirds_db(ears: Array, rate_hz: int = RATE_HZ) -> Array:
    """The mean power in each third octave, of shape (bands, ears)."""
    size = max(len(ears), rate_hz)
    power = np.abs(np.fft.rfft(ears, size, axis=0)) ** 2
    hz = np.fft.rfftfreq(size, 1 / rate_hz)
    bands = [power[(hz >= centre / 2 ** (1 / 6)) & (hz < centre * 2 ** (1 / 6))].mean(axis=0) for centre in THIRDS_HZ]
    return np.asarray(10 * np.log10(bands))


def octave(ears: Array, centre_hz: float) -> Array:
    """Through a zero-phase Butterworth octave filter."""
    size = len(ears) + RATE_HZ // 2
    ratio = np.maximum(np.fft.rfftfreq(size, 1 / RATE_HZ), 1e-3) / centre_hz
    gain = 1 / np.sqrt(1 + (np.sqrt(2) * (ratio - 1 / ratio)) ** 12)
    return np.asarray(np.fft.irfft(np.fft.rfft(ears, size, axis=0) * gain[:, None], size, axis=0)[: len(ears)])


def t60_seconds(band: Array) -> float:
    """From the slope of Schroeder's integral between -5 and -35 dB."""
    remaining = np.cumsum((band**2).sum(axis=1)[::-1])[::-1]
    level_db = 10 * np.log10(np.maximum(remaining / remaining[0], 1e-30))
    frames = np.flatnonzero((level_db < -5) & (level_db > -35))
    return float(-60 / np.polyfit(frames / RATE_HZ, level_db[frames], 1)[0])


def coherence(band: Array) -> float:
    return float(np.corrcoef(band.T)[0, 1])


def itd_micros(ears: Array, rate_hz: int = RATE_HZ) -> float:
    """The peak of the cross-correlation under 1.5 kHz; positive when the left ear leads."""
    spectra = np.fft.rfft(ears, rate_hz // 10, axis=0)[1:150]
    lags = np.arange(-1400, 1400)
    turns = np.exp(2j * np.pi * np.outer(lags * 1e-6, 10 * np.arange(1, 150)))
    return float(lags[np.argmax((turns @ (spectra[:, 0].conj() * spectra[:, 1])).real)])
