"""What each test suite consists of. regress.py runs them."""

import re
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from jobs import Job, Result, Settings, execute, must_succeed, skipped
from lockstep import sim


def run_cmocka(group: str, program: Path) -> list[Result]:
    status, out, err = execute([program], CMOCKA_MESSAGE_OUTPUT="TAP")
    results = [
        Result(f"{group} {name}", "FAIL" if failed else "ok", detail)
        for failed, name, detail in re.findall(r"^(not )?ok \d+ - (\w+)\n((?:#.*\n)*)", out, re.M)
    ]
    if not results or (status and all(result.verdict == "ok" for result in results)):
        results.append(Result(f"{group} {program.name}", "FAIL", f"exit status {status}\n{err}"))
    return results


def cmocka(group: str, folder: str, settings: Settings) -> Iterator[Job]:
    for source in sorted(Path("bench/unit").glob("test_*.c")):
        program = settings.build / folder / source.with_suffix("")
        yield Job(source.stem.removeprefix("test_"), partial(run_cmocka, group, program))


def run_unittest(settings: Settings, source: Path, test: str) -> list[Result]:
    name = f"{source.parent.name} {test}"
    status, _, err = execute(
        [sys.executable, "-B", "-m", "unittest", "-v", "-k", f"*.test_{test}", source.stem],
        PYTHONPATH=f"{source.parent}:bench/cli:scripts",
        FDC_BUILD=str(settings.build.resolve()),
        FDC_FULL="1" if settings.full else "",
        FDC_SEED=str(settings.seed),
    )
    if status == 0 and (reason := re.search(r"\.\.\. skipped '(.*)'", err)):
        return skipped(name, reason[1])
    return [Result(name, "ok" if status == 0 and "Ran 1 test" in err else "FAIL", err)]


def unittests(folder: str, settings: Settings, without: tuple[str, ...] = ()) -> Iterator[Job]:
    for source in sorted(Path(folder).glob("test_*.py")):
        if source.stem in without:
            continue
        for test in re.findall(r"def test_(\w+)\(", source.read_text()):
            yield Job(test, partial(run_unittest, settings, source, test))


def synth(settings: Settings) -> Iterator[Job]:
    script: list[str | Path] = [sys.executable, "scripts/synth.py", "--build", settings.build]
    for name, words in (
        ("structure of every top", ["--only=structure", "--full"]),
        ("size and speed of the wd1772", ["--only=ice40", "fdc_wd1772"]),
        ("size of the others", ["--only=size", "fdc_fd1793_dpll", "fdc_tc8569af"]),
    ):
        yield Job("synth", partial(must_succeed, f"synth {name}", [*script, *words]))


def formal(settings: Settings) -> Iterator[Job]:
    for core in ("wd", "765", "upd372", "encoder", "dpll"):
        words: list[str | Path] = [sys.executable, "scripts/formal.py", "--build", settings.build]
        yield Job("formal", partial(must_succeed, f"formal {core}", [*words, "--test", core]))


def mutants(settings: Settings) -> Iterator[Job]:
    words: list[str | Path] = [sys.executable, "scripts/rtl_mutants.py", "--build", settings.build]
    yield Job("mutants", partial(must_succeed, "mutants of the upd372", [*words, "upd372_bare"]))


def margins(settings: Settings) -> Iterator[Job]:
    words: list[str | Path] = [".venv/bin/python", "scripts/margins.py", "--build", settings.build]
    yield Job("margins", partial(must_succeed, "margins of the separators", words))


SUITES: dict[str, Callable[[Settings], Iterator[Job]]] = {
    "unit": partial(cmocka, "unit", ""),
    "sanitized": partial(cmocka, "sanitized", "sanitized"),
    "fuzz": partial(unittests, "bench/fuzz"),
    "formal": formal,
    "mutants": mutants,
    "sim": sim,
    "cli": partial(unittests, "bench/cli"),
    "systems": partial(unittests, "bench/systems"),
    "dropin": partial(unittests, "bench/dropin"),
    "margins": margins,
    "synth": synth,
}
