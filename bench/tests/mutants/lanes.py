"""Builds a model that runs many mutants of a top at once; lanes.h says how."""

import json
import re
import subprocess
from pathlib import Path

from bench.sim.python.programs import ROOT
from bench.tests.mutants import drive_netlist, part_netlist
from scripts.yosys import yosys

# Of the instance in a harness.
PARAMETERS = re.compile(r"#\((\s*(?:\.\w+\(\d+\),?\s*)+)\)")


def build_lanes(design: Path, top: str, harness: str, commands: list[str]) -> None:
    """Makes TOP.so beside the design. The first of the `mutate` commands goes into lane 1."""
    folder, lanes = design.parent, [f"lane{lane}" for lane in range(1, len(commands) + 1)]
    harness = PARAMETERS.sub("", harness).replace("@(posedge load)", "@*")
    harness = harness.replace(" load,", f" {', '.join(lanes)},")
    harness = harness.replace(".ce(ce)", ", ".join(f".{port}({port})" for port in ("ce", *lanes)))
    (folder / "harness.v").write_text(harness)
    switched = (
        f"{command} -ctrl {lane} 1 1\n" for command, lane in zip(commands, lanes, strict=True)
    )
    (folder / "lanes.ys").write_text("".join(switched))

    # A mutant can part a register from the wire that has its initial value, which is always 0.
    script = f'read_rtlil {design}; setattr -set src "zeroed" a:init %ci1:+[Q] t:* %i; '
    script += f"script {folder}/lanes.ys; read_verilog {folder}/harness.v; "
    kind, netlist = ("drive", drive_netlist) if top == "fdc_drive" else ("part", part_netlist)
    gates = ",".join(gate.strip("$_") for gate in netlist.GATES if gate != "$_NOT_")
    script += f"hierarchy -top harness; proc; flatten; techmap; dffunmap; abc -g {gates}; "
    yosys(f"{script}opt_clean; write_json {folder}/gates.json")
    module = json.loads((folder / "gates.json").read_text())["modules"]["harness"]
    (folder / "netlist.h").write_text(netlist.header_of(module))

    words = [
        "cc",
        "-O1" if kind == "part" else "-O2",
        "-march=native",
        "-shared",
        "-fPIC",
        f"-I{folder}",
        "-Ibench/sim",
    ]
    words += [f"-DWORDS={1 if len(lanes) < 64 else 4}", f"bench/tests/mutants/{kind}_lanes.c"]
    subprocess.run([*words, "-o", folder / f"{top}.so"], cwd=ROOT, check=True)
