"""Under Icarus, whose registers start as X, no output may be X once a top has been reset."""

import json

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.settings import FULL

RESETS = {"mr_n": 0, "reset": 1, "rst": 1}
STROBES = ("cs_n", "cs1_n", "re_n", "we_n", "wr_n", "ior_n", "iow_n", "ds")
QUIET = ("img_mounted", "sd_ack", "sd_buff_wr")
ONE_OF_EACH = "wd1772 fd1771 mb89311 tc8569af upd372 wd1691 wd2143 wd9216 dm1883 fd1793_dropin"

BENCH = """
module bench;
    integer clock;
    {declarations}
    {top} {parameters} top ({connections});
    initial begin
        for (clock = 0; clock < {clocks}; clock = clock + 1) begin
            clk = 0;
            {stimulus}
            #1 clk = 1;
            #1 {checks}
        end
        $display("no unknown");
    end
endmodule
"""


def stimulus(name, reset_clocks):
    """Reset has no tick with it. Strobes are rare, so that commands get somewhere."""
    if name in RESETS:
        return f"{name} = (clock < {reset_clocks}) == {RESETS[name]};"
    if name == "ce":
        return f"ce = clock >= {reset_clocks} && $random % 8 != 0;"
    if name in STROBES:
        return f"{name} = (clock % 400 > 390 && $random % 2 != 0) != {int(name != 'ds')};"
    if name in QUIET:
        return f"{name} = 0;"
    return f"if (clock == 0 || $random % 30 == 0) {name} = $random;"


class UnknownsTest(FolderTest):
    def run_top(self, top, parameters, reset_clocks):
        names = (ROOT / f"rtl/lists/{top}.f").read_text().split()
        sources = [ROOT / "rtl" / name for name in names]
        (own,) = (path for path in sources if path.stem == top)
        if "ASYNC" in parameters and "parameter integer ASYNC_KHZ" not in own.read_text():
            return
        self.execute("yosys", "-q", "-p", f"read_verilog -lib {own}; write_json ports.json")
        ports = json.loads(self.get("ports.json"))["modules"][top]["ports"]
        inputs = [name for name in ports if ports[name]["direction"] == "input"]
        # The bus and the buffer's data count only while they are read.
        when = {"d_out": "d_oe" if "d_oe" in ports else "1", "sd_buff_din": "0"}
        bench = BENCH.format(
            top=top,
            parameters=parameters,
            clocks=40000 if FULL else 4000,
            connections=", ".join(f".{name}({name})" for name in ports),
            declarations="".join(
                f"{'reg' if name in inputs else 'wire'} [{len(port['bits']) - 1}:0] {name};\n"
                for name, port in ports.items()
            ),
            stimulus="\n".join(stimulus(name, reset_clocks) for name in inputs if name != "clk"),
            checks="\n".join(
                f"if (clock >= {reset_clocks - 1} && {when.get(name, 1)} && ^{name} === 1'bx) "
                f'$fatal(1, "{name} is %b at clock %0d", {name}, clock);'
                for name in ports
                if name not in inputs
            ),
        )
        self.execute("iverilog", "-o", "bench", self.put("bench.v", bench), *sources)
        self.assertIn("no unknown", self.execute("vvp", "-n", "bench").stdout)

    def run_tops(self, parameters, reset_clocks):
        every = [
            path.stem
            for kind in ("parts", "circuits", "dropin")
            for path in ROOT.glob(f"rtl/{kind}/*.v")
        ]
        for top in every if FULL else [f"fdc_{name}" for name in ONE_OF_EACH.split()]:
            with self.subTest(top):
                self.run_top(top, parameters, reset_clocks)

    def test_no_output_is_unknown_after_one_clock_of_reset(self):
        self.run_tops("", 1)

    def test_nor_in_the_asynchronous_form_after_eight(self):
        self.run_tops("#(.ASYNC_KHZ(50000))", 8)
