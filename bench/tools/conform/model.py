"""Builds the user's core, in a harness, into the object that conform_bench loads."""

import os
import re
import shlex
import shutil
from pathlib import Path

from bench.sim.python.programs import ROOT, execute, on_its_own

EXAMPLES = ROOT / "doc/examples/conformance"
VHDL = (".vhd", ".vhdl")


def must_run(*words: object) -> str:
    if not shutil.which(str(words[0])):
        raise SystemExit(f"fdc-conform: {words[0]} is not installed")
    done = execute(words, env=on_its_own())
    if done.returncode:
        raise SystemExit(done.stderr.rstrip())
    return done.stdout


def describe(programs: Path, part: str) -> str:
    """The macros that fit a harness to the part."""
    return must_run(programs / "describe_part", part)


def module_of(description: str) -> str:
    return str(re.findall(r"`define PART (\w+)", description)[0])


def sources_of(module: str) -> list[str]:
    names = (ROOT / f"rtl/lists/{module}.f").read_text().split()
    return [os.path.relpath(ROOT / "rtl" / name) for name in names]


def own_sources(module: str, image: str | None, folder: Path) -> list[str]:
    """With no core given: the example, or else the project's own part as its own adapter."""
    if image:
        name = module.removeprefix("fdc_").removesuffix("_dpll")
        example = EXAMPLES / f"{name}_{image}_adapter.v"
        if not example.exists():
            raise SystemExit(f"fdc-conform: there is no example {example.name}: name your sources")
        core = [os.path.relpath(EXAMPLES / "sector_core.v")]
        others = core if image == "raw" else sources_of(f"fdc_{name}_dropin")
        return [os.path.relpath(example), *others]
    example = EXAMPLES / f"{module.removeprefix('fdc_')}_adapter.v"
    if example.exists():
        return [os.path.relpath(example), *sources_of(module)]
    *others, top = sources_of(module)
    adapter = folder / "own_adapter.v"
    adapter.write_text(Path(top).read_text().replace(f"module {module}", "module fdc_adapter"))
    return [os.path.relpath(adapter), *others]


def without_vhdl(sources: list[str], top: str, folder: Path) -> list[str]:
    vhdl = [word for word in sources if word.lower().endswith(VHDL)]
    if not vhdl:
        return sources
    flags = shlex.split(os.getenv("GHDL_FLAGS", "--std=08 -fsynopsys -frelaxed"))
    verilog = folder / "from_vhdl.v"
    verilog.write_text(must_run("ghdl", "synth", *flags, "--out=verilog", *vhdl, "-e", top))
    return [word for word in sources if word not in vhdl] + [os.path.relpath(verilog)]


def build_model(sources: list[str], has_blocks: bool, folder: Path, runtime: Path) -> None:
    """The folder has part.vh. Paths are relative, since make cannot take the spaces in others."""
    settings = {
        "BUILD": os.path.relpath(runtime),
        "KIT": os.path.relpath(folder),
        "SIM": os.path.relpath(ROOT / "bench/sim"),
        "HARNESS": "blocks" if has_blocks else "async",
        "SOURCES": shlex.join(sources).replace("$", "$$"),
    }
    words = [f"{name}={value}" for name, value in settings.items()]
    must_run(os.getenv("VERILATOR", "verilator"), "--version")
    must_run("make", "-s", "-j2", "-f", os.path.relpath(ROOT / "scripts/kit.mk"), *words)
