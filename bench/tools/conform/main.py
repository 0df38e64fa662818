"""Judge somebody's floppy controller by the golden model; see doc/conformance.md."""

import argparse
import os
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bench.tools.conform import model, report
from bench.tools.conform.checks import BY_BLOCKS, BY_PINS, Check, checks_of, declined_by, read_check
from bench.tools.conform.images import IMAGES
from bench.tools.conform.judge import Judge, Result

# With their defaults. A repeat of a run must give any other value again.
SETTINGS = {"part": None, "image": None, "level": "datasheet", "clocks": 1, "times": "keep"}
SETTINGS |= {"seed": 0, "vhdl_top": "fdc_adapter"}


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="fdc-conform", description=__doc__)
    add = parser.add_argument
    add("rtl", nargs="*", help="the adapter and its sources; after --, options for Verilator too")
    add("--part", type=str.lower, help="the chip that it stands for; default wd1772")
    add("--image", choices=IMAGES, help="it has a sector buffer, and takes this kind of image")
    add(
        "--level", choices=["datasheet", "chip"], help="chip: fail also where the real chip differs"
    )
    add("--clocks", type=int, choices=range(1, 65), metavar="1..64", help="of clk in 125 ns")
    add("--times", choices=["keep", "ignore"], help="ignore: it is fast on purpose")
    add("--test", default="*", help="a command, as in seek; a check, as in seek.verify; or a file")
    add("--seed", type=int, help="other than 0: registers power up at random")
    add("--vhdl-top", help="the entity that GHDL turns into Verilog")
    add("--out", type=Path, default=Path("conform"), help="for the reports; default ./conform")
    add("--jobs", type=int, default=os.cpu_count(), help="checks at once")
    add("--build", type=Path, default=Path("build"), help=argparse.SUPPRESS)
    add("--runtime", type=Path, help=argparse.SUPPRESS)  # given by make, which has built one
    parser.set_defaults(**SETTINGS | {"part": "wd1772"})
    return parser.parse_args()


def repeat_command(args: argparse.Namespace) -> str:
    """With {} for the scenario."""
    given = {name: getattr(args, name) for name in SETTINGS}
    given = {name: value for name, value in given.items() if value != SETTINGS[name]}
    if args.runtime:
        given |= {"rtl": shlex.join(args.rtl)} if args.rtl else {}
        words = [f"{name.upper()}={shlex.quote(str(value))}" for name, value in given.items()]
        return " ".join(["make conform", *words, "TEST={}"])
    words = [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]
    return f"fdc-conform {shlex.join(words)} --test={{}} -- {shlex.join(args.rtl)}"


def choose_checks(args: argparse.Namespace) -> list[Check]:
    """A core with a sector buffer is also told of those that only a drive's pins allow."""
    if args.test.endswith(".fdc") and Path(args.test).is_file():
        return [read_check(Path(args.test))]
    offered = checks_of(args.part, BY_BLOCKS if args.image else BY_PINS)
    by_name = {check.name: check for check in checks_of(args.part, BY_PINS) + offered}
    chosen = [check for _, check in sorted(by_name.items()) if check.matches(args.test)]
    if not set(map(id, chosen)) & set(map(id, offered)):
        raise SystemExit(f"fdc-conform: no check of the {args.part} matches '{args.test}'")
    return chosen


def why_not_offered(check: Check, image: str | None, declined: list[str]) -> str:
    if image and check.path.is_relative_to(BY_PINS):
        return "it needs a drive's pins"
    if check.needs_edsk and image != "edsk":
        return "it needs an EDSK image"
    return "the adapter says so" if any(map(check.matches, declined)) else ""


def judge_core(args: argparse.Namespace) -> int:
    checks = choose_checks(args)
    description = model.describe(args.build, args.part)
    module = model.module_of(description)
    folder = args.out / (f"{module}_{args.image}" if args.image else module)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "part.vh").write_text(description)
    sources = args.rtl or model.own_sources(module, args.image, folder)
    verilog = model.without_vhdl(sources, args.vhdl_top, folder)
    model.build_model(verilog, bool(args.image), folder, args.runtime or args.out)

    image = IMAGES[args.image]() if args.image else None
    judge = Judge(
        args.build, folder, args.part, image, args.level, args.clocks, args.times, args.seed
    )
    declined, repeat = declined_by(sources), repeat_command(args)

    def verdict_on(check: Check) -> Result:
        reason = why_not_offered(check, args.image, declined)
        return Result(check, "not offered", reason) if reason else judge(check)

    results = []
    print(report.HEADING)
    with ThreadPoolExecutor(args.jobs) as pool:
        for result in pool.map(verdict_on, checks):
            print(report.row(result, repeat), flush=True)
            results.append(result)
    title = f"Conformance to the {args.part.upper()}, at the level of the {args.level}"
    report.write_markdown(folder / "report.md", title, results, repeat)
    report.write_junit(folder / "junit.xml", title, results, repeat)
    print(f"reports: {folder / 'report.md'} {folder / 'junit.xml'}\n{report.summary(results)}")
    return 1 if any(result.verdict == "FAIL" for result in results) else 0


def main() -> int:
    args = parse()
    try:
        return judge_core(args)
    except (SystemExit, OSError) as error:  # which must not look like a failed check
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
