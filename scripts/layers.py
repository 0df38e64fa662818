"""Fail if two folders include or import each other, directly or through others."""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

INCLUDE_PATH = ("csim", "csim/include", "bench/sim", "bench/tools", "bench/tests")


def folders_used_by(source: Path) -> Iterator[Path]:
    text = source.read_text()
    for name in re.findall(r'^#include "(.*)"', text, re.MULTILINE):
        headers = (Path(folder, name) for folder in (source.parent, *INCLUDE_PATH))
        yield from [header.parent for header in headers if header.exists()][:1]
    for name in re.findall(r"^(?:from|import) ((?:bench|scripts)\S*)", text, re.MULTILINE):
        path = Path(name.replace(".", "/"))
        yield path if path.is_dir() else path.parent


def main() -> int:
    uses: dict[Path, set[Path]] = defaultdict(set)
    for top in ("csim", "bench", "scripts"):
        for source in Path(top).rglob("*"):
            if source.suffix in (".c", ".h", ".cpp", ".py"):
                uses[source.parent] |= set(folders_used_by(source)) - {source.parent}
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        print("each of these uses the next:", *reversed(error.args[1]), file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
