"""A one-line fault in either model must fail `make sim`, with a report that leads to it."""

import re

from bench.tests.support.folder_test import FolderTest


class FaultTest(FolderTest):
    def make_sim_with(self, path, old, new, test, part="wd1772"):
        self.copy_project(f"fdc_{part}")
        self.edit(path, old, new)
        report = self.make(
            "sim", f"PART={part}", f"TEST={test}", "SEED=7", "JOBS=1", status=2
        ).stdout
        self.assertIn("0 passed, 1 failed", report)
        self.assertIn("<failure", self.get("build/junit.xml").decode())

        waveform = self.get(re.search(r"waveform: (\S+)", report)[1]).decode()
        self.assertRegex(waveform, r"\$var wire +1 \S+ model_intrq \$end")
        again = self.execute("sh", "-c", re.search(r"repeat: (.*)", report)[1], status=1).stderr
        (mismatch,) = re.findall(r"mismatch: .*", report)
        self.assertIn(mismatch, again)
        return mismatch

    def test_a_fault_in_the_rtl_is_reported(self):
        fault = (
            "rtl/wd/fdc_wd177x.v",
            ".step_o(stepping), .inward_o(inward)",
            ".step_o(inward), .inward_o(stepping)",
        )
        self.assertRegex(
            self.make_sim_with(*fault, "seek_mfm"),
            r"part wd1772, seed 7, tick \d+ \(.* us\), pin step: model 0, RTL 1",
        )

    def test_a_fault_in_the_model_is_reported(self):
        fault = ("csim/wd/fdc_wd_search.c", "wd->sector = byte;", "wd->sector = 0x26;")
        self.assertRegex(
            self.make_sim_with(*fault, "read_address_fm"),
            r"part wd1772, seed 7, tick \d+ .*, pin d_out in a host read: model 26, RTL 27",
        )

    def test_a_fault_in_the_transceivers_gate_is_reported(self):
        fault = ("rtl/parts/fdc_tc8569af.v", "assign tgate_n = ", "assign tgate_n = 1'b0 && ")
        self.assertRegex(self.make_sim_with(*fault, "read_id", "tc8569af"), "pin tgate_n")

    def test_an_output_that_lockstep_would_not_see_stops_the_build(self):
        self.copy_project()
        top, harness = "rtl/parts/fdc_wd2143.v", "bench/sim/harness/lockstep.v"
        self.edit(top, "    input  wire       clk,", "output wire extra, input wire clk,")
        original = self.get(harness).decode()
        for connection in ("", ", .extra()", ", .extra(unread)"):
            with self.subTest(connection):
                wire = "wire unread;" if "unread" in connection else ""
                instance = f"{wire} `PART rtl (`PINS{connection});"
                self.put(harness, original.replace("`PART `PARAMETERS rtl (`PINS);", instance))
                said = self.make("build/verilated/fdc_wd2143.so", status=2).stderr
                self.assertRegex(said, "%Error.*'(extra|unread)'")
