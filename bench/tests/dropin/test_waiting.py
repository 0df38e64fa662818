"""What the host's delays cost, in simulated time, and how many blocks go each way."""

import re

from bench.tests.dropin.dropin_support import MODEL, DropinTest
from bench.tests.support.settings import FULL


class WaitingTest(DropinTest):
    def seconds_to_read(self, *settings):
        """A guest that takes each sector in turn: the whole disk with FULL=1."""
        script = "insert 0 a.img\nwrite command 08\nwait intrq=1\nwrite command C8\nreceive 6\n"
        script += "wait intrq=1\n"
        for cylinder in range(80 if FULL else 3):
            script += f"write data {cylinder:02X}\nwrite command 1B\nwait intrq=1\n"
            for side in (0, 1):
                script += f"select 0 side={side}\n"
                for sector in range(1, 10):
                    script += f"write sector {sector:02X}\nwrite command 88\nreceive 512\n"
                    script += "wait intrq=1\nread status expect 00/1F\n"
        words = [*settings, "counts=1", "run", self.put("read.fdc", script), *MODEL]
        return float(re.search(r"in ([\d.]+) s", self.dropin("wd1772", *words).stderr)[1])

    def test_a_host_that_takes_2_ms_costs_under_3_per_cent(self):
        self.random_image("a.img", 737280)
        ratio = self.seconds_to_read("delay=2ms", "steady=1") / self.seconds_to_read()
        print(f"ratio {ratio:.4f}")
        self.assertLess(ratio, 1.03)

    def traffic(self, image, script, *settings):
        words = ["counts=1", *settings, "run", self.put("a.fdc", f"insert 0 {image}\n{script}")]
        said = self.dropin("fd1793", *words).stderr
        return [
            int(n) for n in re.search(r"(\d+) requests; (\d+) .*, (\d+) written", said).groups()
        ]

    def test_a_write_sends_only_the_blocks_that_changed(self):
        self.fdcsim("convert", self.random_image("a.img"), "-o", "a.dsk")
        script = "write sector 07\nwrite command {}\nfill 11\nwait 5ms\n"
        self.assertEqual(self.traffic("a.img", script.format("A0"))[2], 1)
        self.assertEqual(self.traffic("a.dsk", script.format("A0"))[2], 1)
        self.assertEqual(self.traffic("a.dsk", script.format("A1"))[2], 2)  # and its header

    def test_a_burst_brings_a_track_in_two_requests_at_most(self):
        self.random_image("a.img")
        script = "wait 90ms\nwrite command 88\nreceive all\n"
        requests, blocks, _ = self.traffic("a.img", script, "variant=full", "format=1")
        self.assertEqual((requests, blocks), (2, 9))
