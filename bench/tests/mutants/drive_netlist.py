"""Turns a netlist of Yosys into the tables that drive_lanes.c needs."""

import itertools
from collections.abc import Iterable
from typing import Any

# The a, b, s and c of its gate_t: a pin, or a constant.
GATES = {
    "$_NOT_": "A110",
    "$_AND_": "A0B0",
    "$_NAND_": "A0B1",
    "$_OR_": "A1BA",
    "$_XOR_": "AB10",
    "$_XNOR_": "AB11",
    "$_ANDNOT_": "B1A0",
    "$_ORNOT_": "A1B1",
    "$_MUX_": "ABSA",
}
MEMORY = "$mem_v2"
MEMORY_BUSES = ("RD_ADDR", "RD_DATA", "WR_ADDR", "WR_DATA", "WR_EN")
RANGE = 64 * 64

Cell = dict[str, Any]


def nets_of(bits: list[int | str]) -> list[int]:
    """Yosys numbers nets from 2, which leaves 0 and 1 for the constants."""
    return [0 if bit == "x" else int(bit) for bit in bits]


def pins_of(cell: Cell, *names: str) -> list[int]:
    return [net for name in names for net in nets_of(cell["connections"].get(name, []))]


def in_order(cells: list[Cell], wanted: Iterable[int]) -> list[Cell]:
    """The gates and read ports that those nets need, each behind those that it reads."""
    drivers = {net: cell for cell in cells for net in pins_of(cell, "Y", "RD_DATA")}
    ordered: dict[int, Cell] = {}

    def add(net: int) -> None:
        if net in drivers and id(drivers[net]) not in ordered:
            for source in pins_of(drivers[net], "A", "B", "S", "RD_ADDR"):
                add(source)
            ordered[id(drivers[net])] = drivers[net]

    for net in wanted:
        add(net)
    return list(ordered.values())


def braced(values: Iterable[object]) -> str:
    return f"{{{', '.join(map(str, values))}}}"


def bus(nets: list[int]) -> str:
    return braced([len(nets), braced(nets)])


def gate_row(cell: Cell) -> str:
    roles = (int(pin) if pin.isdigit() else pins_of(cell, pin)[0] for pin in GATES[cell["type"]])
    return braced([*pins_of(cell, "Y"), *roles])


def header_of(module: Cell) -> str:
    cells = list(module["cells"].values())
    memories = [cell for cell in cells if cell["type"] == MEMORY]
    flip_flops = [cell for cell in cells if pins_of(cell, "Q")]
    ports = {name: nets_of(port["bits"]) for name, port in module["ports"].items()}
    lanes = [ports[f"lane{n}"][0] for n in range(1, len(ports)) if f"lane{n}" in ports]

    clocked = [pins_of(cell, "D", *MEMORY_BUSES[2:]) for cell in flip_flops + memories]
    shown = [ports["outputs"], ports["request"]]
    gates = in_order(cells, itertools.chain(*clocked, *shown))
    first_flip_flop = len(gates) + -len(gates) % RANGE
    first_output = first_flip_flop + len(clocked) + -len(clocked) % RANGE
    sources = dict(enumerate(pins_of(cell, "A", "B", "S", "RD_ADDR") for cell in gates))
    sources |= dict(enumerate(clocked, first_flip_flop)) | dict(enumerate(shown, first_output))

    nets = 1 + max(max(nets_of(net["bits"])) for net in module["netnames"].values())
    readers: list[list[int]] = [[] for _ in range(nets)]
    for reader, its_nets in sources.items():
        for net in set(its_nets):
            readers[net].append(reader)

    numbers = {
        "NETS": nets,
        "FLIP_FLOPS": len(flip_flops),
        "MEMORIES": len(memories),
        "MUTANTS": len(lanes),
        "FIRST_FLIP_FLOP": first_flip_flop,
        "FIRST_OUTPUT": first_output,
        "READERS": first_output + RANGE,
    }
    tables: dict[str, Iterable[object]] = {
        "gate_t GATE": (
            gate_row(cell) if cell["type"] in GATES else braced([0, memories.index(cell)])
            for cell in gates
        ),
        "flip_flop_t FLIP_FLOP": (
            braced([*pins_of(cell, "Q", "D"), int("zeroed" in cell["attributes"].get("src", ""))])
            for cell in flip_flops
        ),
        "memory_t MEMORY": (
            braced([gates.index(cell), *(bus(pins_of(cell, name)) for name in MEMORY_BUSES)])
            for cell in memories
        ),
        "bus_t INPUT": (bus(ports[name]) for name in ("lines", "image", "card")),
        "bus_t OUTPUT": map(bus, shown),
        "net_t MUTANT_NET": lanes,
        "uint32_t FIRST_READER": itertools.accumulate(map(len, readers), initial=0),
        "uint16_t READER": itertools.chain(*readers),
    }
    header = f"enum {braced(f'{name} = {value}' for name, value in numbers.items())};\n"
    rows = (f"static const {name}[] = {braced(table)};\n" for name, table in tables.items())
    return header + "".join(rows)
