"""Usage: plots.py TRAGUS FOLDER. Draws what the command renders beside what it should."""

import sys
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from matplotlib.figure import Figure
from measure import OCTAVES_HZ, RATE_HZ, THIRDS_HZ, Array, click, coherence, itd_micros, octave, render
from measure import t60_seconds, thirds_db

KEMAR = "/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa"
DRY = ("early=off", "late=off")
ENGINES = ("network", "bands", "captured", "sparse")
TARGET = {"color": "black", "linestyle": "--", "zorder": 3}


def panel(figure: Figure, place: int, title: str, unit: str, over: str = "Hz") -> Any:
    axes = figure.add_subplot(place, title=title, ylabel=unit, xlabel=over, xscale="log" if over == "Hz" else "linear")
    axes.grid(alpha=0.3)
    if over == "Hz":
        axes.set_xticks(OCTAVES_HZ, [f"{hz:.0f}" for hz in OCTAVES_HZ])
        axes.minorticks_off()
    return axes


def direct(tragus: str, figure: Figure) -> None:
    with h5py.File(KEMAR) as sofa:
        places, responses = sofa["SourcePosition"][:], sofa["Data.IR"][:]
    horizon = {round(place[0]): responses[m].T for m, place in enumerate(places) if place[1] == 0}

    axes = panel(figure, 121, "A source at 60°, hrtf_eq=off", "dB")
    settings = ("input=objects", "hrtf_eq=off", *DRY)
    ours = thirds_db(render(tragus, click(), *settings, "obj1_azimuth=60", rate_hz=44_100), 44_100)
    theirs = thirds_db(horizon[60], 44_100)
    axes.plot(THIRDS_HZ, ours - (ours - theirs).mean(), label=["left", "right"])
    axes.plot(THIRDS_HZ, theirs, label=["the file", "_"], **TARGET)

    axes = panel(figure, 122, "ITD under 1.5 kHz, hrtf_eq=off", "µs", "azimuth in degrees")
    azimuths, step = np.arange(0, 181, 2.5), RATE_HZ // 5
    clicks = np.zeros((len(azimuths), step))
    clicks[:, -1000] = 1
    rows = [f"{i / 5 + at:.3f},{azimuth}" for i, azimuth in enumerate(azimuths) for at in (0, 0.199)]
    lanes = "\n".join(["time,obj1_azimuth", *rows])
    for scale in (0.8, 1.0, 1.2):
        ears = render(tragus, clicks.reshape(-1, 1), *settings, f"itd_scale={scale}", automation=lanes)
        itds = [itd_micros(ears[end - 1100 : end]) for end in step * np.arange(1, len(azimuths) + 1)]
        axes.plot(azimuths, itds, label=f"itd_scale={scale}")
    measured = range(0, 181, 10)
    axes.plot(measured, [itd_micros(horizon[azimuth], 44_100) for azimuth in measured], "k.", label="the file")


def room(tragus: str, figure: Figure) -> None:
    axes = panel(figure, 221, "The default room, left ear", "dB in each ms", "ms")
    for part, others in (("direct", DRY), ("early", ("direct=off", "late=off")), ("late", ("direct=off", "early=off"))):
        ear = render(tragus, click(RATE_HZ // 4), *others)[: RATE_HZ // 4, 0]
        axes.plot(10 * np.log10((ear**2).reshape(-1, RATE_HZ // 1000).sum(axis=1) + 1e-20), label=part)
    axes.set_ylim(-90, 0)

    decay = panel(figure, 222, "T60 at decay=1.2", "s")
    level = panel(figure, 223, "Late level at 1 m", "dB")
    ears = panel(figure, 224, "Coherence of the ears", "")
    for engine in ENGINES:
        tail = render(tragus, click(), "direct=off", "early=off", "distance=1", "decay=1.2", f"reverb={engine}")
        bands = [octave(tail, hz) for hz in OCTAVES_HZ]
        unit = [(octave(np.roll(click(RATE_HZ), RATE_HZ // 2), hz) ** 2).sum() for hz in OCTAVES_HZ]
        decay.plot(OCTAVES_HZ, [t60_seconds(band) for band in bands], "o-", label=engine)
        level.plot(OCTAVES_HZ, 10 * np.log10([(band**2).sum() / 2 / one for band, one in zip(bands, unit)]), "o-")
        ears.plot(OCTAVES_HZ, [coherence(band) for band in bands], "o-")
    hz = np.geomspace(125, 8000, 100)
    decay.plot(hz, 1.2 * 1.5 / (1 + np.log2(hz / 125) / 6), label="the curve", **TARGET)
    ratio_db = np.maximum(18 + 6 * np.log10(hz / 1000), 18) - np.minimum(6 * np.log10(hz / 200), 0)
    level.plot(hz, -ratio_db, **TARGET)
    ears.plot(hz, 0.05 + 0.9 * np.sinc(hz / 700) * (hz < 700), **TARGET)


def error_db(actual: Array, expected: Array) -> Array:
    """The RMS over both ears."""
    return np.asarray(np.sqrt(((thirds_db(actual) - thirds_db(expected)) ** 2).mean(axis=1)))


def decoders(tragus: str, figure: Figure) -> None:
    noises = np.random.default_rng(1).normal(0, 0.05, (4 * RATE_HZ, 6))
    axes = panel(figure, 121, "Two sources in first-order Ambisonics", "dB from the same as objects")
    places = ((40, 0), (-100, 30))
    turns = np.radians(places)
    gains = np.array([[1, np.sin(az) * np.cos(el), np.sin(el), np.cos(az) * np.cos(el)] for az, el in turns])
    objects = [s for n, (az, el) in enumerate(places, 1) for s in (f"obj{n}_azimuth={az}", f"obj{n}_elevation={el}")]
    expected = render(tragus, noises[:, :2], "input=objects", *objects, *DRY)
    for decoder in ("parametric", "linear"):
        actual = render(tragus, noises[:, :2] @ gains, f"decoder={decoder}", *DRY)
        axes.plot(THIRDS_HZ, error_db(actual, expected), label=decoder)

    axes = panel(figure, 122, "Five noises as stereo and side data", "dB from discrete 5.1")
    bed = noises * [1, 0.5, 0.8, 0, 0.3, 0.7]
    expected = render(tragus, bed, *DRY)
    for compensation in ("ear", "common", "off"):
        actual = render(tragus, bed, "bed_path=parametric", f"compensation={compensation}", *DRY)
        axes.plot(THIRDS_HZ, error_db(actual, expected), label=f"compensation={compensation}")


def main(tragus: str, folder: Path) -> None:
    for draw, height_inches in ((direct, 3.6), (room, 6.8), (decoders, 3.6)):
        figure = Figure(figsize=(10, height_inches), layout="constrained")
        draw(tragus, figure)
        for axes in figure.axes:
            if axes.get_legend_handles_labels()[1]:
                axes.legend()
        figure.savefig(folder / f"accuracy-{draw.__name__}.png", dpi=90)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
