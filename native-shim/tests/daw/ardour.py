"""Drives a headless Ardour: one session, with a track for each bounce."""

import os
import re
import shutil
import subprocess
import time
import xml.etree.ElementTree as xml
from dataclasses import dataclass, field
from pathlib import Path

SCRIPT = Path(__file__).with_name("session.lua")
RATE_HZ = 48000


@dataclass
class Track:
    """Plays `audio` through the plugin. Parameters go by their names in the host, in its range of 0 to 1."""

    audio: Path
    channels: int
    values: dict[str, float] = field(default_factory=dict)
    # A lane is a list of (seconds into the track's audio, value).
    lanes: dict[str, list[tuple[float, float]]] = field(default_factory=dict)


class Ardour:
    """An Ardour that knows one plugin, and keeps all its files under `home`."""

    def __init__(self, bundle: Path, home: Path) -> None:
        self.libraries = max(Path("/usr/lib").glob("ardour[0-9]*"))
        self.home = home
        self.session = home / "mix"
        installed = shutil.copytree(bundle, home / ".vst3" / bundle.name, symlinks=True)
        # Ardour trusts a scan only if it is at least a second newer than the plugin.
        past = time.time() - 10
        for binary in Path(installed).glob("Contents/*/Tragus.so"):
            os.utime(binary, (past, past))
        self._run(self.libraries / "ardour-vst3-scanner", "-f", installed)

    def create(self, tracks: list[Track], slot_seconds: int) -> None:
        """Saves a session in which the tracks play one after another, `slot_seconds` each."""
        lines = []
        for slot, track in enumerate(tracks):
            lines.append(f"track\t{track.channels}")
            lines += [f"value\t{name}\t{value}" for name, value in track.values.items()]
            for name, points in track.lanes.items():
                for seconds, value in points:
                    lines.append(f"point\t{name}\t{value}\t{round((slot * slot_seconds + seconds) * RATE_HZ)}")
        (self.home / "plan.tsv").write_text("\n".join(lines) + "\n")
        self._script("create")
        self._add_audio(tracks, slot_seconds)

    def reopen_and_save(self) -> None:
        self._script("save")

    def export(self, file: Path) -> None:
        self._run(f"{self.libraries.name}-export", "-b", "float", "-s", RATE_HZ, "-o", file, self.session, "mix")

    def _script(self, task: str) -> None:
        output = self._run(f"{self.libraries.name}-lua", SCRIPT, task=task)
        if not (self.home / f"{task}.done").exists():
            raise RuntimeError(f"Ardour did not {task} the session:\n{output}")

    def _run(self, *command: object, task: str = "") -> str:
        environment = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
        environment |= {"HOME": str(self.home), "LD_LIBRARY_PATH": str(self.libraries), "TASK": task}
        # SSE only: before 8.5, Ardour's AVX-512 mixer writes past its export buffer, and one export in ten aborts.
        environment["ARDOUR_FPU_FLAGS"] = "15"
        done = subprocess.run(
            [str(word) for word in command],
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            timeout=400,
        )
        if done.returncode != 0:
            raise RuntimeError(f"{command[0]} ended with status {done.returncode}:\n{done.stdout}")
        return done.stdout

    def _add_audio(self, tracks: list[Track], slot_seconds: int) -> None:
        """Edits the session's file, since Ardour's Lua has no call that imports audio."""
        file = self.session / "mix.ardour"
        document = xml.parse(file)
        session = document.getroot()
        ids = iter(range(int(session.attrib["id-counter"]) + 1, 1 << 30))
        slot_ticks = slot_seconds * int(only(session, "TempoMap").attrib["superclocks-per-second"])

        for slot, track in enumerate(tracks):
            region = {"id": str(next(ids)), "name": f"take{slot}", "type": "audio", "channels": str(track.channels)}
            region |= {"start": "a0", "length": f"a{slot_ticks}@a{slot * slot_ticks}"}
            region |= {"fade-in-active": "0", "fade-out-active": "0"}
            for channel in range(track.channels):
                source = {"id": str(next(ids)), "type": "audio", "flags": "", "channel": str(channel)}
                source["name"] = source["origin"] = str(track.audio)
                xml.SubElement(only(session, "Sources"), "Source", source)
                region[f"source-{channel}"] = region[f"master-source-{channel}"] = source["id"]
            # Some versions of Ardour add a number to a new track's name.
            (route,) = (it for it in session.findall("Routes/Route") if it.attrib["name"].split()[0] == f"track{slot}")
            xml.SubElement(only(session, f"Playlists/Playlist[@id='{route.attrib['audio-playlist']}']"), "Region", region)

        extent = {"id": str(next(ids)), "name": "session", "flags": "IsSessionRange", "locked": "0"}
        xml.SubElement(only(session, "Locations"), "Location", extent, start="a0", end=f"a{len(tracks) * slot_ticks}")
        session.set("id-counter", str(next(ids)))

        for lane in session.findall(".//AutomationList[events]"):
            lane.set("state", "Play")
        # The ears go to the master as they are: no panner, and none of the track's further channels.
        for panner in session.iter("PannerShell"):
            panner.set("bypassed", "1")
        for port in session.iter("Port"):
            for connection in port.findall("Connection"):
                output = re.search(r"track[\d ]+/audio_out (\d+)", port.attrib["name"] + connection.attrib["other"])
                if output and int(output[1]) > 2:
                    port.remove(connection)
        document.write(file, encoding="UTF-8", xml_declaration=True)


def only(parent: xml.Element, path: str) -> xml.Element:
    (element,) = parent.findall(path)
    return element
