"""Which lines, state transitions and toggles of the RTL the lockstep tests reach."""

import csv
import itertools
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path

from bench.tests.drive import runs as drive
from bench.tests.drive.images import MAKERS
from bench.tests.random.runs import pairs_of, run_aimed, run_careless
from bench.tests.support.lockstep import COMPENSATED, STRICT, complaint_of, lockstep
from bench.tests.support.settings import ASYNC_MODELS, BENCH, BUILD, JOBS
from scripts.state_machines import machines, possible_transitions, states_in

# Between them these have every block in every form. Toggles are counted in one part of each core.
PARTS = """wd1772 tc8569af upd372 wd1770 wd1773 fd1771 fd1771_bare fd1793 fd1793_bare fd1797 wd2793
    wd2797 mb8877 mb89311 765 upd765a upd372_bare wd1691 wd2143 wd9216 dm1883 separator
    fd1793_wd9216 fd1793_wd1691 fd1791_dm1883""".split()  # noqa: SIM905
TOGGLED = PARTS[:3]
STRICT_PARTS = ("wd1772", "fd1793", "upd765a")
EXCLUSIONS = Path("vectors/coverage/rtl_exclusions.tsv")
STRESS_ROUNDS, STRESS_TICKS = 3, 20_000_000

Point = tuple[str, str, str]  # kind, file, and a line's text, a transition or a signal


def module_of(part: str) -> str:
    twin = f"fdc_{part}_dpll"
    return twin if Path(f"rtl/parts/{twin}.v").exists() else f"fdc_{part.removesuffix('_bare')}"


def with_monitor(text: str) -> str:
    """Adds, behind all that is there, a line for each pair of states."""
    states = states_in(text)
    if not states:
        return text
    arms = "".join(
        f"{{5'd{old}, 5'd{new}}}: witnessed_q <= 1'b1;  // {states[old]} > {states[new]}\n"
        for old, new in itertools.permutations(states, 2)
    )
    monitor = "// verilator coverage_off\nreg [4:0] old_state_q;\n"
    monitor += "reg [3:0] warmed_q = 4'd0;\nreg witnessed_q;\n"
    monitor += (
        "always @(posedge clk_i) {old_state_q, warmed_q} <= {5'(state_q), warmed_q[2:0], 1'b1};\n"
    )
    monitor += "// verilator coverage_on\n"
    monitor += "always @(posedge clk_i) case ({old_state_q, 5'(state_q)} & {10{warmed_q[3]}})\n"
    monitor += f"{arms}endcase\n"
    return text.replace("endmodule", f"{monitor}endmodule")


def transition_points(path: Path) -> list[Point]:
    name = str(path.relative_to("rtl"))
    return [("transition", name, f"{old} > {new}") for old, new in possible_transitions(path)]


def instrument(folder: Path) -> None:
    for source in Path("rtl").glob("*/fdc_*.v"):
        copy, text = folder / source, with_monitor(source.read_text())
        copy.parent.mkdir(parents=True, exist_ok=True)
        if not copy.exists() or copy.read_text() != text:
            copy.write_text(text)
    models = [*map(module_of, PARTS), "fdc_wd1772_compensated", "fdc_separator_compensated"]
    models += [f"{module_of(part)}_strict" for part in STRICT_PARTS]
    models += [path.stem for path in Path("rtl/dropin").glob("*.v")]
    models += ["fdc_wd1772_dropin_small", "fdc_fd1793_dropin_quick", "fdc_fd1793_dropin_full"]
    models += ["fdc_drive", *ASYNC_MODELS]
    settings = [f"VERILATED={folder}/verilated", f"RTL_ROOT={folder}/rtl", "COVERED=1"]
    settings += [f"TOGGLED={' '.join(map(module_of, TOGGLED))}"]
    BENCH.make(*settings, *(folder / f"verilated/{model}.so" for model in models))


def run_scenario(part: str, path: Path) -> str:
    return complaint_of(lockstep(part, "run", path))


def run_pins(model: str) -> str:
    return complaint_of(BENCH.run([BUILD / "timing_bench", model, "fine"]))


def run_drive(kind: str) -> str:
    return complaint_of(drive.run_careless(kind, 0))


def run_dropins() -> str:
    words = [sys.executable, "-B", "-m", "pytest", "bench/tests/dropin"]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    return done.stdout if done.returncode else ""


def reset_each_state(part: str) -> str:
    """A reset is the first interruption of each."""
    aims = {number for number, pair in enumerate(pairs_of(part)) if pair.endswith(" reset")}
    for number in range(STRESS_ROUNDS):
        path, complaint = run_aimed(part, STRESS_TICKS, number, sorted(aims))
        if complaint:
            return complaint
        aims -= set(map(int, re.findall(r"^# pair (\d+)", path.read_text(), re.MULTILINE)))
    return ""


def runs() -> list[Callable[[], str]]:
    """Each returns any complaint."""
    return [
        run_dropins,
        *(partial(run_drive, kind) for kind in MAKERS),
        *(partial(run_pins, model) for model in ASYNC_MODELS),
        *(partial(reset_each_state, part) for part in ("wd1772", "mb89311", "765", "upd765a")),
        *(
            partial(run_scenario, part, scenario.path)
            for scenario in BENCH.scenarios()
            for part in [part for part in scenario.parts if part in PARTS][:1]
        ),
        *(partial(run_careless, part, 0) for part in PARTS),
        *(partial(run_careless, part, 10, *COMPENSATED) for part in ("wd1772", "separator")),
        *(partial(run_careless, part, 20, *STRICT) for part in STRICT_PARTS),
    ]


def read_counts(folder: Path) -> Counter[Point]:
    """Sums over every run, part and instance."""
    records: Counter[str] = Counter()
    for path in (folder / "counts").iterdir():
        for key, count in re.findall(
            r"^C '(.*)\x01h\x02.*' (\d+)$", path.read_text(), re.MULTILINE
        ):
            records[key] += int(count)

    counts: Counter[Point] = Counter()
    lines = {path: path.read_text().splitlines() for path in folder.glob("rtl/*/*.v")}
    for key, count in records.items():
        fields = dict(field.split("\x02") for field in key.split("\x01")[1:])
        if (path := Path(fields["f"])) not in lines:
            continue
        name, text = (
            str(path.relative_to(folder / "rtl")),
            lines[path][int(fields["l"]) - 1].strip(),
        )
        if fields["page"].startswith("v_toggle"):
            counts["toggle", name, fields["o"]] += count
        elif "witnessed_q <= 1'b1;  //" in text:
            counts["transition", name, text.partition("// ")[2]] += count
        elif "old_state_q, 5'(" not in text:
            counts["line", name, f"{text}  [{fields['l']}:{fields.get('n')} {fields['o']}]"] += (
                count
            )
    return counts


def report(counts: Counter[Point], possible: set[Point]) -> int:
    with EXCLUSIONS.open() as table:
        rules = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    points = {point for point in counts if point[0] != "transition" or counts[point]} | possible
    failures = []
    print(f"{'RTL':<12} {'points':>7} {'covered':>8} {'excluded':>9} {'missed':>7}")
    for kind in ("line", "transition", "toggle"):
        of_kind = sorted(point for point in points if point[0] == kind)
        open_points = [point for point in of_kind if not counts[point]]
        missed = [
            (name, what)
            for _, name, what in open_points
            if not any(
                (kind, name) == (rule["kind"], rule["file"]) and fnmatchcase(what, rule["pattern"])
                for rule in rules
            )
        ]
        covered, excluded = len(of_kind) - len(open_points), len(open_points) - len(missed)
        print(f"{kind + 's':<12} {len(of_kind):>7} {covered:>8} {excluded:>9} {len(missed):>7}")
        failures += [f"FAIL  {kind} of {name}: {what}" for name, what in missed if kind != "toggle"]
    print("".join(f"{line}\n" for line in failures), end="")
    return 1 if failures else 0


def main() -> int:
    folder = BENCH.spelling() / "coverage"
    instrument(folder)
    shutil.rmtree(folder / "counts", ignore_errors=True)
    (folder / "counts").mkdir()
    os.environ["FDC_COVERAGE"] = str(folder.resolve() / "counts")
    os.environ["LD_LIBRARY_PATH"] = str(folder.resolve() / "verilated")

    with ThreadPoolExecutor(JOBS) as pool:
        for complaint in pool.map(lambda run: run(), runs()):
            if complaint:
                sys.exit(f"FAIL  {complaint}")
        possible = set(itertools.chain.from_iterable(pool.map(transition_points, machines())))
    return report(read_counts(folder), possible)


if __name__ == "__main__":
    sys.exit(main())
