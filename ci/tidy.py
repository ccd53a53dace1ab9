#!/usr/bin/env python3
"""ci/tidy.py BUILD: runs clang-tidy on the project's own C++.

Nearly all its time goes into the standard library's and JUCE's headers, so the sources that are compiled alike are
checked as one file. Where their private names clash they are checked one by one.
"""

import json
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def groups(build: Path) -> dict[tuple[str, ...], list[Path]]:
    """The project's sources by their working folder and their compiler flags."""
    sources: dict[tuple[str, ...], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        if source.is_relative_to(ROOT / "native-shim"):
            words = shlex.split(entry["command"])
            sources[(entry["directory"], *words[1 : words.index("-o")])].append(source)
    return sources


def tidy(sources: list[Path], folder: str, flags: list[str]) -> str:
    """What clang-tidy finds; empty if nothing."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.writelines(f'#include "{source}" // NOLINT(bugprone-suspicious-include)\n' for source in sources)
        joined.flush()
        options = ["--quiet", f"--config-file={ROOT / '.clang-tidy'}", joined.name]
        done = subprocess.run(["clang-tidy-19", *options, "--", *flags], cwd=folder, capture_output=True, text=True)
    if len(sources) > 1 and "[clang-diagnostic-error]" in done.stdout:
        return "".join(tidy([source], folder, flags) for source in sources)
    return done.stdout + done.stderr if done.returncode != 0 else ""


def main() -> int:
    found = [tidy(sources, folder, flags) for (folder, *flags), sources in groups(Path(sys.argv[1])).items()]
    print("".join(found), end="")
    return int(any(found))


if __name__ == "__main__":
    sys.exit(main())
