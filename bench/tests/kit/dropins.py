"""The project's drop-in tops behind the adapter for cores with a sector buffer."""

from bench.tools.conform.model import EXAMPLES

BUS_765 = ".reset(reset), .cs_n(1'b0), .rd_n(!rd), .wr_n(!wr), .a(a[0]),"
BOARD_765 = ".dack_n(1'b1), .tc(1'b0),"
BOARD_WD = ".select(1'b1), .side(side), .dden_n(1'b0),"
WD_BUSES = {
    "wd1772": ".mr_n(!reset), .cs_n(!rd && !wr), .r_w(!wr), .a(a),",
    "fd1793": ".mr_n(!reset), .cs_n(1'b0), .re_n(!rd), .we_n(!wr), .a(a), .hlt(1'b1),",
}


def dropin_adapter(part):
    text = (EXAMPLES / "upd765a_edsk_adapter.v").read_text()
    text = text.replace("fdc_upd765a_dropin", f"fdc_{part}_dropin")
    if part in WD_BUSES:
        text = text.replace(BUS_765, WD_BUSES[part]).replace(BOARD_765, BOARD_WD)
    return text.replace(".ready(ready), ", "") if part == "wd1772" else text
