"""The programs that bench/tests/unit makes."""

from pathlib import Path

from bench.sim.python.programs import ROOT, execute
from bench.tests.support.verdicts import case, must_be_empty


def programs_in(build: Path) -> list[object]:
    names = [path.stem.removeprefix("test_") for path in ROOT.glob("bench/tests/unit/test_*.c")]
    return [case(name, name, build / f"bench/tests/unit/test_{name}") for name in sorted(names)]


def must_pass(program: Path) -> None:
    done = execute([program], cwd=ROOT)
    must_be_empty(done.stdout + done.stderr if done.returncode else "")
    assert "[  PASSED  ]" in done.stderr
