"""Turns a netlist of Yosys into the functions that part_lanes.c needs."""

from typing import Any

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


def header_of(module: dict[str, Any]) -> str:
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
