"""Bounces the plugin in Ardour, and compares it with the command. TRAGUS_DIST names the built dist folder."""

import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import sound
from ardour import RATE_HZ, Ardour, Track
from sound import Channel, error_db, level_db

DIST = Path(os.environ["TRAGUS_DIST"])
SLOT_SECONDS = 2
SLOT_FRAMES = SLOT_SECONDS * RATE_HZ
DRY = {"Early": 0.0, "Late": 0.0}
BED_WIDTHS = (2, 6, 8, 12)
OTHER_WIDTHS = (1, 4, 16)


def frames(seconds: float) -> int:
    return round(seconds * RATE_HZ)


def between(ears: list[Channel], start_seconds: float, end_seconds: float) -> list[Channel]:
    return [ear[frames(start_seconds) : frames(end_seconds)] for ear in ears]


def decay_value(seconds: float) -> float:
    return math.log(seconds / 0.1) / math.log(20 / 0.1)


def plan(folder: Path) -> dict[str, Track]:
    def file(name: str, channels: int, *spans_seconds: tuple[float, float], only: int | None = None) -> Path:
        spans = [(frames(start), frames(end)) for start, end in spans_seconds]
        rows = [sound.bursts(SLOT_FRAMES, spans if only in (None, row) else [], row) for row in range(channels)]
        sound.write(folder / f"{name}.wav", rows, RATE_HZ)
        return folder / f"{name}.wav"

    noise = {width: file(f"noise{width}", width, (0.2, 0.6)) for width in BED_WIDTHS + OTHER_WIDTHS}
    tracks = {f"dry{width}": Track(noise[width], width, DRY) for width in BED_WIDTHS}
    tracks |= {f"room{width}": Track(noise[width], width) for width in noise}
    tracks["turned"] = Track(noise[6], 6, {"Yaw": 0.625, "Decay": decay_value(0.4), "Channel Order": 1.0})
    centre = file("centre", 6, (0.2, 0.5), (1.2, 1.5), only=2)
    tracks["yaw lane"] = Track(centre, 6, DRY, {"Yaw": [(0, 0.75), (0.7, 0.75), (1.0, 0.25), (2, 0.25)]})
    # Last, because its tail outlasts its slot.
    short, long = decay_value(0.2), decay_value(2)
    claps = file("claps", 2, (0.1, 0.15), (1.0, 1.05))
    tracks["decay lane"] = Track(claps, 2, {}, {"Decay": [(0, short), (0.5, short), (0.6, long), (2, long)]})
    return tracks


class ArdourTest(unittest.TestCase):
    folder: Path
    ardour: Ardour
    tracks: dict[str, Track]
    bounce: list[Channel]

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="écoute ")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.tracks = plan(cls.folder)
        cls.ardour = Ardour(DIST / "Tragus.vst3", cls.folder)
        cls.ardour.create(list(cls.tracks.values()), SLOT_SECONDS)
        cls.ardour.export(cls.folder / "bounce.wav")
        cls.bounce = sound.read_stereo(cls.folder / "bounce.wav")

    def slot(self, bounce: list[Channel], name: str) -> list[Channel]:
        start = list(self.tracks).index(name) * SLOT_SECONDS
        return between(bounce, start, start + SLOT_SECONDS)

    def bounced(self, name: str) -> list[Channel]:
        return self.slot(self.bounce, name)

    def rendered(self, name: str, *options: str) -> list[Channel]:
        file = self.folder / f"{name}.rendered.wav"
        subprocess.run([DIST / "bin/tragus", "render", self.tracks[name].audio, file, "--no-tail", *options], check=True)
        return sound.read_stereo(file)

    def assert_within(self, name: str, limit_db: float, *options: str) -> None:
        error = error_db(self.bounced(name), self.rendered(name, *options))
        print(f"{name}: {error:.1f} dB from the command")
        self.assertLess(error, limit_db, name)

    # The two limits are the product's promise; any slip in latency, order or level is far above them.
    def test_dry_beds_match_the_command(self) -> None:
        for width in BED_WIDTHS:
            self.assert_within(f"dry{width}", -80, "--preset", "dry")

    def test_beds_in_the_room_match_the_command(self) -> None:
        for width in BED_WIDTHS:
            self.assert_within(f"room{width}", -40)
            self.assertGreater(error_db(self.bounced(f"room{width}"), self.bounced(f"dry{width}")), -20)

    def test_other_widths_sound_in_both_ears(self) -> None:
        for width in OTHER_WIDTHS:
            for ear in between(self.bounced(f"room{width}"), 0.2, 0.6):
                self.assertGreater(level_db(ear), -40, width)

    def test_saved_settings_are_heard(self) -> None:
        self.assert_within("turned", -40, "--set", "yaw=45", "--set", "decay=0.4", "--set", "order=film")

    def test_a_yaw_lane_turns_the_head(self) -> None:
        # With the head turned left, the centre speaker is at the right ear. KEMAR shadows white noise by over 10 dB.
        left, right = between(self.bounced("yaw lane"), 0.2, 0.5)
        self.assertGreater(level_db(right), level_db(left) + 8)
        left, right = between(self.bounced("yaw lane"), 1.2, 1.5)
        self.assertGreater(level_db(left), level_db(right) + 8)

    def test_a_decay_lane_lengthens_the_reverb(self) -> None:
        def fall_db(start_seconds: float) -> float:
            ears = self.bounced("decay lane")
            first, second = (between(ears, at, at + 0.05) for at in (start_seconds, start_seconds + 0.1))
            return level_db(*first) - level_db(*second)

        # In 0.1 s a decay of 0.2 s falls 30 dB, and one of 2 s falls 3 dB. Other bands decay up to twice as fast or slow.
        self.assertTrue(15 < fall_db(0.25) < 60, fall_db(0.25))
        self.assertTrue(1.5 < fall_db(1.25) < 7, fall_db(1.25))

    def test_a_project_saved_again_sounds_the_same(self) -> None:
        self.ardour.reopen_and_save()
        self.ardour.export(self.folder / "again.wav")
        again = sound.read_stereo(self.folder / "again.wav")
        # An export may start anywhere on the engine's control grid, which moves the reverb's own modulation a little.
        for name, track in self.tracks.items():
            limit_db = -80 if track.values == DRY else -40
            self.assertLess(error_db(self.slot(again, name), self.bounced(name)), limit_db, name)


if __name__ == "__main__":
    unittest.main()
