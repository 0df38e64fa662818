"""The data separator on stressed flux, and the impairments of the drive model."""

import csv
import itertools
import re
import xml.etree.ElementTree as xml

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest, needs_disks, needs_tools
from bench.tests.support.settings import DISKS, FULL, TOOLS

COMPENSATED = ("--separator", "compensated")
PLAIN = ("--separator", "plain")
JERK = "--rate 500 --sides 1 --sectors 18 --gap3 108 --isv 9 --isv-hz 1000 --jitter 6"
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
        print(case["name"], good)
        self.assertGreaterEqual(min(good.values()), total - allowed, good)
        if plain_too:  # its loop is wide, for real disks, and may lose 3% here
            plain = self.count_good(kbps, *PLAIN)
            print(case["name"], "plain", plain)
            self.assertGreaterEqual(plain, total - max(allowed, total * 3 // 100))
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
    def test_both_forms_follow_a_jerk_in_speed(self):
        cylinders = 5 if FULL else 1
        self.make_flux(*JERK.split(), "--cylinders", cylinders)
        for form in (PLAIN, COMPENSATED):
            self.assertEqual(self.count_good(500, *form, engine="both"), 18 * cylinders, form)

    @needs_disks
    def test_both_forms_rival_software_on_worn_tracks(self):
        """Greaseweazle 1.23 reads 58. Every sector of these tracks repeats one byte."""
        words = ["--retries", 0, "--encoding", "mfm", "--rate", 500]
        words += ["--engine", "both" if FULL else "c"]
        for form, least in ((PLAIN, 55), (COMPENSATED, 78)):
            good = 0
            for name, filler in (("dmf_c69.scp", "00"), ("hd20_c76.scp", "f6")):
                found = self.sectors(DISKS / "worn" / name, *words, *form, status=1)
                data = [sector["data"] for sector in found if sector["status"] == "ok"]
                self.assertEqual(set(data), {filler * 512})
                print(name, form[1], len(data))
                good += len(data)
            self.assertGreaterEqual(good, least, form)

    @needs_tools
    def test_a_failed_read_plots_the_bad_sectors(self):
        self.make_flux("--cylinders", 1, "--sides", 1, "--pattern=db6", "--shift=82", "--msv=6")
        words = ["read", "made.scp", "--engine", "c", "--retries", 0, "--plot", "flux.svg"]

        def marked(kind):
            return len(xml.fromstring(self.get("flux.svg")).findall(f".//*[@class='{kind}']"))

        self.fdcsim(*words, *PLAIN, status=1)
        self.assertGreater(marked("bad"), 0)
        self.fdcsim(*words, *COMPENSATED)
        self.assertEqual([marked(kind) for kind in ("bad", "good", "intervals")], [0, 9, 1])

    def test_read_rescues_what_the_plain_loop_loses_and_says_what_it_tried(self):
        image = self.random_image("disk.img")
        words = [image, "--engine", "c", "--cylinders", "0-3", "--retries", 0, "--impair"]

        def good(*more):
            found = self.sectors(*words, "jitter=240ns", *more, status=None)
            return [sector for sector in found if sector["status"] == "ok"]

        rescued = good()
        self.assertGreater(len(rescued), len(good(*PLAIN)) + 5)
        for sector in rescued:
            start = (9 * sector["cyl"] + sector["r"] - 1) * 512
            self.assertEqual(sector["data"], self.get(image)[start : start + 512].hex())

        line = r"(?m)^cylinder \d head 0 sector \d: plain data-crc in 1 try{}$"
        said = self.fdcsim("read", *words, "dropouts=3", status=1).stderr
        self.assertRegex(said, line.format("; compensated data-crc in 1 try"))
        said = self.fdcsim("read", *words, "dropouts=3", *PLAIN, status=1).stderr
        self.assertRegex(said, line.format(""))

    @needs_disks
    def test_neither_form_loses_a_listed_sector_of_a_real_capture(self):
        for capture, form in itertools.product(sorted(DISKS.glob("*.scp")), (PLAIN, COMPENSATED)):
            with self.subTest(f"{capture.name} {form[1]}"):
                words = ["read", capture, "--json", "--engine", "both" if FULL else "c"]
                records = self.fdcsim(*words, *form, status=None).stdout
                print(capture.name, form[1], self.judge(records, truth=f"{capture}.sectors"))

    def test_the_delay_of_compensation_moves_neither_the_write_gate_nor_the_mark_windows(self):
        scenarios = ROOT / "vectors/scenarios"
        patterns = ("*/gate_on_disk_*", "die/d14_window_[hm]*", "765/data_mark_window_*", "*/d21*")
        for pattern in patterns:
            files = sorted(scenarios.glob(pattern))
            self.assertTrue(files)
            for file in files:
                parts = re.search(r"(?m)^part (\S+)", file.read_text())
                self.fdcsim("run", file, "--part", parts[1], *COMPENSATED)

    def statuses(self, impairments):
        words = ["read", self.random_image("disk.img"), "--engine", "c", "--cylinders", "0-1"]
        records = self.fdcsim(*words, *PLAIN, "--json", "--impair", impairments, status=None).stdout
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
