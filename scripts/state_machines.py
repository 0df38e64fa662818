"""Finds the state machines of the RTL, and draws them for the manual."""

import itertools
import re
from pathlib import Path

from scripts.yosys import yosys

PAGE = Path("doc/state-machines.md")
OPENING = """# State machines

`make diagrams` draws these from the RTL. An arrow is a step that Yosys finds the block can take, if
its inputs and its other registers are free. Where every state can fall back to the first, as on
reset or at the end of a command, those arrows are left out.
"""

Transition = tuple[str, str]


def states_in(text: str) -> dict[int, str]:
    return {int(code): name for name, code in re.findall(r"\bST_(\w+) = \d'd(\d+)", text)}


def machines() -> list[Path]:
    return [path for path in sorted(Path("rtl").glob("*/fdc_*.v")) if states_in(path.read_text())]


def possible_transitions(path: Path) -> list[Transition]:
    """Those that the block can make if its inputs and other registers are free."""
    states = states_in(path.read_text())
    pairs = list(itertools.permutations(states, 2))
    folders = " ".join(f"rtl/{name}/*.v" for name in sorted({"channel", path.parent.name}))
    script = f"read_verilog -defer {folders}; prep -flatten -top {path.stem}; setattr -unset init; "
    script += "".join(
        f"tee -a /dev/stdout sat -seq 2 -set-at 1 state_q {old} -set-at 2 state_q {new}; "
        for old, new in pairs
    )
    verdicts = re.findall(r"SAT solving finished - (no )?model", yosys(script))
    return [
        (states[old], states[new])
        for (old, new), impossible in zip(pairs, verdicts, strict=True)
        if not impossible
    ]


def section(path: Path) -> str:
    text = path.read_text()
    first, *others = states_in(text).values()
    arrows = possible_transitions(path)
    if all((state, first) in arrows for state in others):
        arrows = [(old, new) for old, new in arrows if new != first]
    comment = " ".join(re.findall(r"^// (.*)", text.partition("\nmodule")[0], re.MULTILINE))
    lines = [f"## `{path.stem}`", "", re.split(r"(?<=\.) ", comment)[0], "", "```mermaid"]
    lines += ["stateDiagram-v2", f"    [*] --> {first}"]
    lines += [f"    {old} --> {new}" for old, new in arrows]
    return "\n".join([*lines, "```", ""])


def page() -> str:
    return "\n".join([OPENING, *map(section, machines())])


if __name__ == "__main__":
    PAGE.write_text(page())
