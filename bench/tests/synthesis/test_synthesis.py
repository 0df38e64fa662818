"""The quick form of `make synth`, and what the vendors' tools would stumble on."""

import re

import pytest

from bench.sim.python.programs import ROOT
from bench.tests.support.verdicts import case, module_must_succeed
from scripts import synth
from scripts.yosys import reading

QUARTUS_LOOP_LIMIT = 5000
QUICK_FORM = {
    "structure of every top": ["--only=structure", "--full"],
    "size and speed of the wd1772": ["--only=ice40", "fdc_wd1772"],
    "size of the others": ["--only=size", "fdc_fd1793_dpll", "fdc_tc8569af", "fdc_upd765a"],
}


@pytest.mark.parametrize("words", [case("synth", *pair) for pair in QUICK_FORM.items()])
def test_synth(words):
    module_must_succeed("scripts.synth", *words)


def test_synchronizers_stay_marked_flip_flops_on_xilinx(tmp_path):
    script = f"{reading('fdc_dm1883', ASYNC_KHZ=80000)}synth_xilinx -flatten -top fdc_dm1883"
    module = synth.netlist("fdc_dm1883", tmp_path / "netlist.json", script)
    nets = module["netnames"].values()
    marked = {bit for net in nets if "ASYNC_REG" in net["attributes"] for bit in net["bits"]}
    cells = module["cells"].values()
    flip_flops = {cell["connections"]["Q"][0] for cell in cells if cell["type"].startswith("FD")}
    assert len(marked) > 20
    assert marked <= flip_flops


def test_no_loop_has_more_rounds_than_quartus_takes():
    rounds = []
    for path in ROOT.glob("rtl/*/fdc_*.v"):
        text = path.read_text()
        constants = dict(re.findall(r"(\w+) = (\d+)\s*[,;]", text))
        for loop in re.findall(r"\bfor \(\w+ = (\w+); \w+ [<>]=? (\w+); .*? [-+] (\w+)\)", text):
            first, last, step = (int(constants.get(word, word)) for word in loop)
            rounds.append(abs(last - first) // step)
    assert 1000 < max(rounds) <= QUARTUS_LOOP_LIMIT
