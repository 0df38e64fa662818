"""rtl/ as other projects take it."""

import shutil

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from scripts.yosys import sources_of

MOTOR_BENCH = """
module bench;
    reg clk = 0, mr_n = 0, cs_n = 1, ip_n = 1;
    wire mo;
    integer pulses;
    always #1 clk = !clk;
    fdc_wd1770 #(.MOTOR_OFF_INDEXES(9)) chip (
        .clk(clk), .ce(1'b1), .mr_n(mr_n), .cs_n(cs_n), .r_w(1'b0), .a(2'd0), .d_in(8'hD0),
        .dden_n(1'b0), .rd_n(1'b1), .ip_n(ip_n), .tr00_n(1'b1), .wprt_n(1'b1), .mo(mo)
    );
    initial begin
        #10 mr_n = 1;
        #10 cs_n = 0;
        #10 cs_n = 1;
        #600;
        for (pulses = 0; mo && pulses < 20; pulses = pulses + 1) begin
            #320 ip_n = 0;
            #320 ip_n = 1;
            #320;
        end
        $display("motor off after %0d", pulses);
        $finish;
    end
endmodule
"""

TICKS_BENCH = """
module bench;
    reg clk = 0;
    reg [2:0] rate;
    wire ce;
    integer ticks;
    always #1 clk = !clk;
    always @(posedge clk) ticks = ticks + ce;
    fdc_tc8569af_ticks #(.CLK_KHZ(50000)) divider (.clk(clk), .xrate(rate[1:0]), .ce(ce));
    initial begin
        for (rate = 0; rate < 4; rate = rate + 1) begin
            #4 ticks = 0;
            #100000 $write("%0d ", ticks);
        end
        $finish;
    end
endmodule
"""

REQUEST_BENCH = """
module bench;
    reg clk = 0, rst = 1;
    wire all, masked;
    always #1 clk = !clk;
    `define PINS .clk(clk), .ce(1'b1), .rst(rst), .ds(1'b0), .w_r(1'b0), .rs(3'd0), \\
        .d_in(8'd0), .idx(1'b0), .wft(1'b0), .t00(1'b0), .rya(1'b1), .ryb(1'b1), .raw_read_n(1'b1)
    fdc_upd372_dpll plain (`PINS, .req(all));
    fdc_upd372_dpll #(.REQUESTS(3'b011)) no_timer (`PINS, .req(masked));
    initial begin
        #10 rst = 0;
        #40000 $display("req %b %b", all, masked);
        $finish;
    end
endmodule
"""


class LibraryTest(FolderTest):
    def test_a_copy_of_rtl_runs_under_icarus_with_another_motor_time(self):
        shutil.copytree(ROOT / "rtl", self.folder / "rtl")
        sources = [f"rtl/{name}" for name in self.get("rtl/lists/fdc_wd1770.f").decode().split()]
        self.execute(
            "iverilog", "-g2005", "-o", "bench", self.put("bench.v", MOTOR_BENCH), *sources
        )
        self.assertIn("motor off after 9\n", self.execute("vvp", "-n", "bench").stdout)

    def test_the_upd372s_timer_can_be_kept_from_its_request_pin(self):
        sources = [ROOT / name for name in sources_of("fdc_upd372_dpll")]
        bench = self.put("bench.v", REQUEST_BENCH)
        self.execute("iverilog", "-g2005", "-o", "bench", bench, *sources)
        self.assertIn("req 1 0\n", self.execute("vvp", "-n", "bench").stdout)

    def test_the_tc8569afs_tick_source_gives_each_rate_from_50_mhz(self):
        source = ROOT / "rtl/765/fdc_tc8569af_ticks.v"
        self.execute("iverilog", "-g2005", "-o", "bench", self.put("bench.v", TICKS_BENCH), source)
        self.assertIn("16000 9600 8000 32000", self.execute("vvp", "-n", "bench").stdout)
