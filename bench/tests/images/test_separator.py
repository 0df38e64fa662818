"""The data separator on stressed flux, and the impairments of the drive model."""

import csv
import re
import xml.etree.ElementTree as xml

from bench.tests.support.folder_test import FolderTest, needs_disks, needs_tools
from bench.tests.support.settings import DISKS, FULL, TOOLS

COMPENSATED = ("--separator", "compensated")
COMBINED = "--msv 3 --data-speed 3 --isv 1 --jitter 8 --noise 48 --shift3 0.35 --shift 50"
SAMPLE_CYLINDERS = 1


def cases(level):
    with (TOOLS / "separator_cases.tsv").open() as table:
        return [row for row in csv.DictReader(table, delimiter="\t") if row["level"] == level]


class SeparatorTest(FolderTest):
    def count_good(self, kbps, *words, engine="c"):
        read = ["read", "made.scp", "--json", "--retries", 0, "--rate", kbps, "--engine", engine]
        report = self.judge(self.fdcsim(*read, *words, status=None).stdout, "--at-least", 1)
        return int(re.search(r"(\d+) of", report)[1])

    def run_case(self, case, plain_too):
        """A sample may lose as many sectors as the whole case may."""
        options = case["make_flux_options"].split()
        total = int(case["sectors_total"])
        allowed = total - int(case["required_good"])
        if not FULL:
            total = total * SAMPLE_CYLINDERS // int(options[options.index("--cylinders") + 1])
            options += ["--cylinders", SAMPLE_CYLINDERS]
        self.make_flux(*options)
        kbps = case["rate_kbps"]
        good = {
            "wd1772": self.count_good(kbps, *COMPENSATED, engine="both"),
            "fd1793": self.count_good(kbps, *COMPENSATED, "--part", "fd1793"),
            "tc8569af": self.count_good(kbps, *COMPENSATED, "--part", "tc8569af"),
        }
        if plain_too:
            good["plain"] = self.count_good(kbps)
        print(case["name"], good)
        self.assertGreaterEqual(min(good.values()), total - allowed, good)
        for seed in (2, 3) if FULL else ():
            self.make_flux(*options, "--seed", seed)
            other = self.count_good(kbps, *COMPENSATED)
            print(case["name"], "seed", seed, other)
            self.assertGreaterEqual(other, total - allowed - 2, f"seed {seed}")

    def run_cases(self, rows, plain_too):
        self.assertTrue(rows)
        for case in rows:
            with self.subTest(case["name"]):
                self.run_case(case, plain_too)

    @needs_tools
    def test_both_forms_meet_the_first_level_cases_of_shift_and_jitter(self):
        self.run_cases(cases("first")[:7], plain_too=True)

    @needs_tools
    def test_both_forms_meet_the_first_level_cases_of_speed_and_fm(self):
        self.run_cases(cases("first")[7:], plain_too=True)

    @needs_tools
    def test_compensation_meets_the_goal_cases(self):
        self.run_cases(cases("goal"), plain_too=False)

    @needs_tools
    def test_combined_stress_reads_at_300_and_1000_kbits(self):
        cylinders, sides = (5, 2) if FULL else (1, 1)
        for kbps, rpm, sectors in ((300, 360, 9), (1000, 300, 36)):
            shape = ["--rate", kbps, "--rpm", rpm, "--sectors", sectors, "--cylinders", cylinders]
            shape += ["--sides", sides]
            self.make_flux(*COMBINED.split(), *shape)
            for part in ("wd1772", "tc8569af"):
                good = self.count_good(kbps, *COMPENSATED, "--part", part, engine="both")
                print(kbps, part, good)
                self.assertGreaterEqual(good, int(0.99 * sides * cylinders * sectors), (kbps, part))

    @needs_tools
    def test_a_failed_read_suggests_compensation_and_plots_the_bad_sectors(self):
        self.make_flux("--cylinders", 1, "--sides", 1, "--pattern=db6", "--shift=90", "--msv=6")
        words = ["read", "made.scp", "--engine", "c", "--retries", 0, "--plot", "flux.svg"]

        def marked(kind):
            return len(xml.fromstring(self.get("flux.svg")).findall(f".//*[@class='{kind}']"))

        self.assertIn("--separator compensated", self.fdcsim(*words, status=1).stderr)
        self.assertGreater(marked("bad"), 0)
        self.assertNotIn("--separator", self.fdcsim(*words, *COMPENSATED).stderr)
        # Of the nine IDs the first passes while it is still learning.
        self.assertEqual([marked(kind) for kind in ("bad", "good", "intervals")], [0, 8, 1])

    @needs_disks
    def test_compensation_loses_no_listed_sector_of_a_real_capture(self):
        for capture in sorted(DISKS.glob("*.scp")):
            with self.subTest(capture.name):
                words = ["read", capture, "--json", "--engine", "both" if FULL else "c"]
                records = self.fdcsim(*words, *COMPENSATED, status=None).stdout
                print(capture.name, self.judge(records, truth=f"{capture}.sectors"))

    def statuses(self, impairments):
        words = ["read", self.random_image("disk.img"), "--engine", "c", "--cylinders", "0-1"]
        records = self.fdcsim(*words, "--json", "--impair", impairments, status=None).stdout
        return records.count('"ok"')

    def test_each_impairment_is_borne_when_mild_and_costs_sectors_when_harsh(self):
        for mild, harsh in (
            ("jitter=100ns", "jitter=400ns"),
            ("pulse_width=9us", "pulse_width=15us"),
            ("speed=-10%", "speed=-45%"),
            ("flutter=2%", "flutter=30%,flutter_rate=2kHz"),
            ("dropouts=3,dropout=1ns", "dropouts=3"),
        ):
            with self.subTest(mild):
                self.assertEqual(self.statuses(mild), 18)
                self.assertLess(self.statuses(harsh), 18)

    def test_a_long_splice_destroys_the_id_before_a_written_field(self):
        words = ["write", self.random_image("disk.img"), "-o", "x.scp", "--engine", "c"]
        self.fdcsim(*words, "--impair", "splice=100us")
        self.assertEqual(len(self.sectors("x.scp", "--cylinders", 0, "--engine", "c")), 9)
        self.fdcsim(*words, "--impair", "splice=1ms")
        self.assertEqual(self.sectors("x.scp", "--cylinders", 0, "--engine", "c", status=1), [])
