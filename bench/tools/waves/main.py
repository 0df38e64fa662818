"""`make waves`: open a scenario, a timing row or a given waveform in GTKWave."""

import argparse
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from bench.sim.python.programs import ROOT, SCENARIOS, Build, Words, execute
from bench.sim.python.timing_rows import dump_row
from bench.tools.waves.save_file import write_save_file

BEFORE_NS, AFTER_NS = 330_000, 150_000  # around the first thing of interest


def find_scenario(name: str) -> Path:
    if Path(name).is_file():
        return Path(name)
    paths = sorted(SCENARIOS.rglob("*.fdc"))
    for wanted in (name, f"{name}_mfm"):
        for path in paths:
            if path.stem == wanted:
                return path
    sys.exit(f"TEST={name}: the scenarios are {' '.join(path.stem for path in paths)}")


def first_activity_ns(run: Words, scratch: Path) -> int:
    """When data, or failing that a step or an interrupt, first shows on the C model's pins."""
    if execute([*run, "--engine", "c", "--vcd", scratch]).returncode > 1:
        return 0
    text = scratch.read_text()
    scratch.unlink()
    for pin in ("wg", "we", "drq", "drq2", "step", "stp", "intrq", "req"):
        code = re.findall(rf"(\S+) {pin} \$end", text)
        if code and (rise := text.find(f"\n1{code[0]}\n")) >= 0:
            return int(text[text.rindex("\n#", 0, rise) + 2 :].split(maxsplit=1)[0]) // 1000
    return 0


def dump_scenario(args: argparse.Namespace, build: Build, folder: Path) -> Path:
    scenario = find_scenario(args.test)
    vcd = folder / f"{scenario.stem if Path(args.test).is_file() else args.test}.vcd"
    part = args.part or build.scenarios([scenario])[0].parts[0]
    run = [build.fdcsim, "run", scenario, "--part", part]
    if args.start and not args.end:
        sys.exit("FROM= needs TO=: a whole run can fill gigabytes")
    if args.end:
        start, end = args.start or "0", args.end
    else:
        moment = first_activity_ns(run, vcd)
        start, end = f"{max(moment - BEFORE_NS, 0)}ns", f"{moment + AFTER_NS}ns"
    print(f"{os.path.relpath(scenario)} from {start} to {end}; FROM= and TO= choose another time")
    done = build.run([*run, "--seed", args.seed, "--vcd", vcd, "--from", start, "--to", end])
    print(done.stderr, end="", file=sys.stderr)
    if done.returncode not in (0, 1):
        sys.exit(2)
    return vcd


def add_fst(vcd: Path) -> None:
    """The converter comes with GTKWave, which a machine with no display may lack."""
    vcd.with_suffix(".fst").unlink(missing_ok=True)
    if shutil.which("vcd2fst"):
        subprocess.run(["vcd2fst", vcd, vcd.with_suffix(".fst")], capture_output=True, check=True)


def need_gtkwave() -> None:
    if subprocess.run([ROOT / "scripts/deps.sh", "check", "waves"], check=False).returncode:
        sys.exit(2)


def show(waveform: Path, save_file: Path) -> int:
    if sys.platform == "linux" and not (os.getenv("DISPLAY") or os.getenv("WAYLAND_DISPLAY")):
        command = shlex.join(["gtkwave", str(waveform), str(save_file)])
        print(f"no display here; where there is one, run: {command}")
        return 0
    need_gtkwave()
    viewer = ["gtkwave", "--rcvar", "splash_disable on", "--rcvar", "hide_sst on"]
    return subprocess.run([*viewer, waveform, save_file], check=False).returncode


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--test", default="read_sector")
    parser.add_argument("--vcd", type=Path)
    parser.add_argument("--row")
    parser.add_argument("--model", metavar="MODULE-MHZ", help="for --row")
    parser.add_argument("--part")
    parser.add_argument("--seed", default="0")  # the calmest picture
    parser.add_argument("--from", dest="start")
    parser.add_argument("--to", dest="end")
    args = parser.parse_args()
    build = Build(args.build)
    folder = args.build / "waves"
    folder.mkdir(parents=True, exist_ok=True)

    if args.vcd:
        waveform = args.vcd
        if not waveform.is_file():
            sys.exit(f"VCD={waveform}: no such file")
        if waveform.suffix.lower() == ".fst":
            need_gtkwave()
    elif args.row:
        waveform = folder / "row.vcd"
        dump_row(build, args.model, args.row, waveform)
        add_fst(waveform)
    else:
        waveform = dump_scenario(args, build, folder)
        add_fst(waveform)
    save_file = folder / f"{waveform.stem}.gtkw"
    write_save_file(waveform, save_file)
    return show(waveform, save_file)


if __name__ == "__main__":
    sys.exit(main())
