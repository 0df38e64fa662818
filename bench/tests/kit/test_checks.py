"""The kit's checks: each catches a fault, and none blames a core that is merely different."""

import random
from dataclasses import replace

import pytest

from bench.sim.python.programs import ROOT
from bench.tests.kit import faults
from bench.tests.kit.dropins import dropin_adapter
from bench.tests.kit.saboteur import Saboteur
from bench.tests.support.settings import BENCH, BUILD, FULL, SEED
from bench.tools.conform import model
from bench.tools.conform.checks import BY_BLOCKS, BY_PINS, checks_of, read_check
from bench.tools.conform.images import IMAGES
from bench.tools.conform.judge import Judge

PIN_PARTS = sorted({part for path in BY_PINS.rglob("*.fdc") for part in read_check(path).parts})
INVERTED = ("fd1771", "fd1791", "fd1792", "fd1795", "wd2791", "wd2795", "mb8866", "mb8876")
DROPINS = [(part, image) for part in ("wd1772", "fd1793", "765", "upd765a") for image in IMAGES]
# Between them these have every check. Each takes those that the ones before it lack.
WITNESSES = {
    "wd1772": (None, [], faults.WD),
    "fd1793": (None, ["wd1772"], faults.WD),
    "fd1797": (None, ["wd1772", "fd1793"], faults.WD),
    "fd1771": (None, ["wd1772", "fd1793"], faults.WD),
    "upd765a": (None, [], faults.NEC),
    "fd1793 edsk": ("edsk", [], faults.WD_BLOCKS),
    "upd765a edsk": ("edsk", [], faults.NEC_BLOCKS),
}


def some(items, count):
    """All of them with FULL=1."""
    return items if FULL else random.Random(SEED).sample(items, min(count, len(items)))


def build(folder, part, image=None, strict=False):
    """Returns a judge of the project's own core, and the means to spoil that."""
    description = model.describe(BUILD, part)
    (folder / "part.vh").write_text(description)
    if image:
        sources, top = model.sources_of(f"fdc_{part}_dropin"), dropin_adapter(part)
    else:
        *sources, path = model.sources_of(model.module_of(description))
        top = (ROOT / path).read_text().replace("STRICT = 1'b0", f"STRICT = {int(strict)}")
    saboteur = Saboteur(top, folder, inverted=part in INVERTED)
    (folder / "adapter.v").write_text(saboteur.verilog())
    BENCH.make("runtime")
    model.build_model([str(folder / "adapter.v"), *sources], bool(image), folder, BUILD)
    return Judge(BUILD, folder, part, IMAGES[image]() if image else None, level="chip"), saboteur


def blamed(judge, checks, verdicts=("FAIL", "warn")):
    results = [judge(check) for check in checks]
    assert results
    return {one.check.name: one.detail for one in results if one.verdict in verdicts}


def test_the_witnesses_have_every_check_and_a_fault_for_it():
    for folder, image in ((BY_PINS, None), (BY_BLOCKS, "edsk")):
        witnessed = {
            check.path
            for name, (its_image, _, table) in WITNESSES.items()
            for check in checks_of(name.split()[0], folder)
            if its_image == image and check.name in table
        }
        assert witnessed == set(folder.rglob("*.fdc"))


@pytest.mark.parametrize("name", some(list(WITNESSES), 1))
def test_each_check_catches_its_fault(name, tmp_path, monkeypatch):
    (image, earlier, table), part = WITNESSES[name], name.split()[0]
    checks = checks_of(part, BY_BLOCKS if image else BY_PINS)
    checks = some([check for check in checks if not set(earlier) & set(check.parts)], 4)
    judge, saboteur = build(tmp_path, part, image)
    monkeypatch.setattr(Judge, "record", lambda *_: None)

    assert blamed(judge, checks) == {}
    missed = []
    for check in checks:
        saboteur.choose(**table[check.name])
        if judge(check).verdict != ("warn" if check.level == "open" else "FAIL"):
            missed.append(check.name)
    assert missed == []


@pytest.mark.parametrize(
    ("part", "strict"), some([(part, strict) for part in PIN_PARTS for strict in (False, True)], 1)
)
def test_each_of_the_projects_parts_passes_at_both_levels(part, strict, tmp_path):
    judge, _ = build(tmp_path, part, strict=strict)
    assert blamed(judge, some(checks_of(part, BY_PINS), 8), ["FAIL"]) == {}


@pytest.mark.parametrize(("part", "image"), some(DROPINS, 1))
def test_each_dropin_top_passes_as_a_core_with_a_sector_buffer(part, image, tmp_path):
    checks = [
        check for check in checks_of(part, BY_BLOCKS) if image == "edsk" or not check.needs_edsk
    ]
    assert blamed(build(tmp_path, part, image)[0], some(checks, 3)) == {}


def test_a_core_that_differs_within_the_datasheet_passes(tmp_path):
    judge, saboteur = build(tmp_path, "wd1772")
    judge = replace(judge, level="datasheet")
    checks = {check.name: check for check in checks_of("wd1772", BY_PINS)}
    reads_status = {"read_at": 0, "when_mask": 0xE0}

    for fault, telling in (
        (faults.slow(1), "read_sector.byte_rate"),
        (reads_status | {"when": 0x80, "force": 0x40}, "read_sector.data"),  # "not used"
        (reads_status | {"when": 0xA0, "force": 0x20}, "write_sector.data"),
        (reads_status | {"when": 0x00, "keep": 0xBF}, "status.write_protect_177x"),
        (faults.misreads(0xFF, 0x18, 0x02), "seek.fast_step_rates"),  # 2 ms, as it is printed
    ):
        saboteur.choose(**fault)
        chosen = checks.values() if FULL else [checks[telling]]
        assert blamed(judge, chosen, ["FAIL"]) == {}, fault
        assert "slow" in fault or judge(checks[telling]).verdict == "warn", fault
