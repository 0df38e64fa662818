"""The manual's links, and the page that is drawn from the RTL."""

import random
import re

from bench.sim.python.programs import ROOT
from bench.tests.support.settings import FULL, SEED
from scripts import state_machines

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("doc/*.md"))]


def prose_of(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def anchors_of(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_no_link_is_broken_and_every_page_has_one_in_the_readme():
    broken, listed = [], set()
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose_of(page)):
            target = (page.parent / name).resolve() if name else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
            if page == PAGES[0]:
                listed.add(target)
    assert broken == []
    assert set(PAGES[1:]) - listed == set()


def test_the_state_diagrams_are_those_of_the_rtl():
    page, machines = state_machines.PAGE.read_text(), state_machines.machines()
    assert page.count("```mermaid") == len(machines) > 10
    for machine in machines if FULL else random.Random(SEED).sample(machines, 2):
        assert state_machines.section(machine) in page, "run 'make diagrams'"
