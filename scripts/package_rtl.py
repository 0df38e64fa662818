"""Write the FuseSoC and Quartus files from rtl/lists, or check that all is in step with the RTL."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

RTL = Path("rtl")
SOCKET = RTL / "socket/fdc_wd1772_socket"

CORE = """\
CAPI=2:
# Written by `make packaging`.
name: ::fdc:{version}
description: Classic floppy disk controllers, a data separator and a virtual drive

filesets:
  rtl:
    file_type: verilogSource-2005
    files:
{files}
  bench:
    files: [socket/socket_bench.v]
    file_type: verilogSource
  pins:
    files: [socket/fdc_wd1772_socket.pcf]
    file_type: PCF

targets:
  default:
    filesets: [rtl]
  lint:
    default_tool: verilator
    filesets: [rtl]
    toplevel: fdc_tc8569af_dropin
    tools:
      verilator: {{mode: lint-only, verilator_options: [-Wall]}}
  sim:
    default_tool: icarus
    filesets: [rtl, bench]
    toplevel: socket_bench
  synth:
    default_tool: icestorm
    filesets: [rtl, pins]
    toplevel: fdc_wd1772_socket
    tools:
      icestorm: {{pnr: next, nextpnr_options: [--hx8k, --package, ct256]}}
"""
QIP_LINE = "set_global_assignment -name VERILOG_FILE [file join $::quartus(qip_path) {}]\n"


def listed() -> list[str]:
    return sorted({name for path in RTL.glob("lists/*.f") for name in path.read_text().split()})


def made_files() -> dict[Path, str]:
    version = re.findall(r'FDC_VERSION "(.*)"', Path("csim/include/fdc/api.h").read_text())[0]
    files = "\n".join(f"      - {name}" for name in listed())
    return {
        RTL / "fdc.core": CORE.format(version=version, files=files),
        RTL / "fdc.qip": "# Written by `make packaging`.\n"
        + "".join(map(QIP_LINE.format, listed())),
    }


def complaints() -> Iterator[str]:
    for path, text in made_files().items():
        if not path.exists() or path.read_text() != text:
            yield f"{path} is out of step: run 'make packaging'"
    present = {str(path.relative_to(RTL)) for path in RTL.glob("*/fdc_*.v")}
    for name in sorted(present ^ set(listed())):
        yield f"rtl/{name} is {'in no list' if name in present else 'listed, but missing'}"

    declared = re.findall(
        r"put +wire +(?:\[.*?\])?(.*)|inout +wire +\[.*?\](.*)",
        SOCKET.with_suffix(".v").read_text(),
    )
    ports = set(re.findall(r"\w+", " ".join("".join(line).split("//")[0] for line in declared)))
    for path, pattern in (
        (SOCKET.with_suffix(".pcf"), r"set_io (\S+)"),
        (SOCKET.with_name("fdc.sdc"), r"get_ports \{(.*)\}"),
    ):
        named = set(re.findall(r"[a-z]\w*", " ".join(re.findall(pattern, path.read_text()))))
        if named != ports:
            yield f"{path} and {SOCKET}.v differ in the ports {' '.join(sorted(named ^ ports))}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    if not parser.parse_args().check:
        for path, text in made_files().items():
            path.write_text(text)
    found = list(complaints())
    print("".join(f"{line}\n" for line in found), end="", file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
