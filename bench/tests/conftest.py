"""Fits pytest to the make targets: TEST= selects, and each test gets a line."""

from collections import Counter
from pathlib import Path

import pytest

from bench.sim.python.programs import matches
from bench.tests.support.settings import BENCH, PART, TEST

VERDICTS = {"passed": "ok", "failed": "FAIL", "skipped": "skip"}


def name_of(item):
    mark = item.get_closest_marker("named")
    return mark.args[0] if mark else item.originalname.removeprefix("test_")


def label_of(nodeid):
    path, *_, function = nodeid.split("::")
    name, _, parameters = function.removeprefix("test_").removesuffix("]").partition("[")
    return f"{name} {parameters}" if parameters else f"{Path(path).parent.name} {name}"


class Lines:
    """A test's verdict is the worst of its set-up, its subtests, itself and its clean-up."""

    def __init__(self, config):
        self.config = config
        self.reports = {}
        self.verdicts = Counter()

    def write(self, line):
        self.config.pluginmanager.get_plugin("terminalreporter").write_line(line)

    @pytest.hookimpl(wrapper=True)
    def pytest_report_teststatus(self):
        category, _, word = yield
        return category, "", word

    def pytest_runtest_logreport(self, report):
        reports = self.reports.setdefault(report.nodeid, [])
        reports.append(report)
        if report.when == "teardown":
            worst = max(reports, key=lambda one: (one.failed, one.skipped))
            seconds = sum(one.duration for one in reports if type(one) is pytest.TestReport)
            self.verdicts[worst.outcome] += 1
            self.write(
                f"{VERDICTS[worst.outcome]:<4}  {label_of(report.nodeid):<68} {seconds:5.1f} s"
            )
            if worst.skipped:
                self.write(f"      {worst.longrepr[2].removeprefix('Skipped: ')}")

    def pytest_collectreport(self, report):
        self.verdicts["failed"] += report.failed

    def pytest_unconfigure(self):
        if not self.verdicts.total():
            self.write(f"no test matches TEST={TEST or '*'} PART={PART or '*'}")
            return
        if self.verdicts["skipped"]:
            self.write(f"{self.verdicts['skipped']} skipped, each marked above with its reason")
        self.write(f"{self.verdicts['passed']} passed, {self.verdicts['failed']} failed")


def pytest_configure(config):
    if PART and BENCH.fdcsim.exists() and PART not in BENCH.parts():
        raise pytest.UsageError(f"PART={PART}: the parts are {' '.join(sorted(BENCH.parts()))}")
    if not hasattr(config, "workerinput"):
        config.pluginmanager.register(Lines(config))


def pytest_collection_modifyitems(items):
    # pytest stands in with a skipped test for a function that has no case on this part.
    real = [item for item in items if not item.name.endswith("[NOTSET]")]
    items[:] = [item for item in real if not TEST or matches(name_of(item), TEST)]
