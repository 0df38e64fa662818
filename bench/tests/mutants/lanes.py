"""Builds a model that runs many mutants of a part at once; lanes.c says how."""

import json
import subprocess
from pathlib import Path
from typing import Any

from bench.sim.python.programs import ROOT, execute
from bench.tests.support.settings import BUILD
from scripts.yosys import yosys

GATES = {
    "$_NOT_": "~{A}",
    "$_AND_": "{A} & {B}",
    "$_OR_": "{A} | {B}",
    "$_XOR_": "{A} ^ {B}",
    "$_ANDNOT_": "{A} & ~{B}",
}
Net = int | str  # a number, or a constant


def function(
    name: str, sources: dict[Net, str], gates: dict[Net, Any], sinks: dict[str, Net]
) -> str:
    """Computes the sinks, and only what they need."""
    known, lines = dict(sources), []

    def value(net: Net) -> str:
        if net not in known:
            pins = {
                pin: value(nets[0]) for pin, nets in gates[net]["connections"].items() if pin != "Y"
            }
            known[net] = f"n{net}"
            lines.append(f"const lanes_t n{net} = {GATES[gates[net]['type']].format(**pins)};")
        return known[net]

    for sink, net in sinks.items():
        lines.append(f"top->{sink} = {value(net)};")
    return f"static void {name}(circuits_t *top)\n{{\n" + "\n".join(lines) + "\n}\n"


def gates_header(module: dict[str, Any]) -> str:
    cells = list(module["cells"].values())
    gates = {cell["connections"]["Y"][0]: cell for cell in cells if cell["type"] in GATES}
    registers = [cell["connections"] for cell in cells if cell["type"] not in GATES]
    ports = {name: port["bits"] for name, port in module["ports"].items()}

    sources: dict[Net, str] = {"0": "NONE", "1": "~NONE", "x": "NONE"}
    sources |= {net: f"top->lines[{bit}]" for bit, net in enumerate(ports["lines"])}
    sources |= {
        nets[0]: f"top->mutants[{name[4:]}]"
        for name, nets in ports.items()
        if name.startswith("lane")
    }
    sources |= {register["Q"][0]: f"top->state[{n}]" for n, register in enumerate(registers)}

    before = {f"next[{n}]": register["D"][0] for n, register in enumerate(registers)}
    before |= {
        f"{name}[{bit}]": net
        for name in ("d_out", "bus_outputs")
        for bit, net in enumerate(ports[name])
    }
    after = {f"outputs[{bit}]": net for bit, net in enumerate(ports["outputs"]) if net != "0"}
    count = max(bit for bit, net in enumerate(ports["outputs"]) if net != "0") + 1
    power_up = "".join(
        "0" if "zeroed" in cell["attributes"].get("src", "") else "?"
        for cell in cells
        if cell["type"] not in GATES
    )
    return (
        f'static const char POWER_UP[] = "{power_up}";\nenum {{ OUTPUTS = {count} }};\n'
        + function("before_edge", sources, gates, before)
        + function("after_edge", sources, gates, after)
    )


def build_lanes(design: Path, top: str, commands: list[str]) -> None:
    """Makes TOP.so beside the design. The first of the `mutate` commands goes into lane 1."""
    folder, lanes = design.parent, [f"lane{lane}" for lane in range(1, len(commands) + 1)]
    harness = execute([BUILD / "describe_part", top]).stdout
    harness += (ROOT / "bench/sim/harness/lockstep.v").read_text().replace("@(posedge load)", "@*")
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
    script += "hierarchy -top harness; proc; flatten; techmap; dffunmap; abc -g AND,OR,XOR,ANDNOT; "
    yosys(f"{script}opt_clean; write_json {folder}/gates.json")
    module = json.loads((folder / "gates.json").read_text())["modules"]["harness"]
    (folder / "gates.h").write_text(gates_header(module))

    words = ["cc", "-O1", "-march=native", "-shared", "-fPIC", f"-I{folder}", "-Ibench/sim"]
    words += [f"-DWORDS={1 if len(lanes) < 64 else 4}", "bench/tests/mutants/lanes.c"]
    subprocess.run([*words, "-o", folder / f"{top}.so"], cwd=ROOT, check=True)
