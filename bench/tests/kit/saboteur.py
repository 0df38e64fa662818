"""An adapter that spoils a core at its ports. A file chooses how, so one build does for all."""

import re
from pathlib import Path

PORT = re.compile(r"^\s*(input|output) +(?:wire|reg) *(\[\d+:0\])? *([\w, ]+)", re.MULTILINE)
# The first strobe that the core has.
WRITING = {"r_w": "!cs_n && !r_w", "we_n": "!we_n", "wr_n": "!wr_n", "wr": "wr"}
WORDS = ["write_at", "mask", "value", "flip", "read_at", "when_mask", "when", "keep", "force"]
WORDS += ["toggle", "pin", "level", "slow"]
NONE = {"write_at": 9, "read_at": 9, "keep": 0xFF, "pin": 99}


class Saboteur:
    def __init__(self, source, folder, inverted=False):
        """`source` is the text of the core's top."""
        self.core = re.search(r"^module (\w+)", source, re.MULTILINE)[1]
        self.source = source.replace(f"module {self.core}", "module spoilt_core")
        self.ports = [
            (direction, width, name)
            for direction, width, names in PORT.findall(source.partition("\n);")[0])
            for name in names.replace(",", " ").split()
        ]
        self.file = Path(folder) / "fault.hex"
        self.inversion = "8'hFF" if inverted else "8'h00"
        self.choose()

    def choose(self, pin=None, **words):
        """Writes of `value` under `mask` at `write_at` get `flip`. Reads at `read_at`, after a
        command that is `when` under `when_mask`, get `keep`, `force` and `toggle`. `pin` is stuck
        at `level`. One tick in `slow` is lost."""
        if pin:
            words["pin"] = [name for *_, name in self.ports].index(pin)
        self.file.write_text("".join(f"{(NONE | words).get(word, 0):X}\n" for word in WORDS))

    def verilog(self):
        names = [name for *_, name in self.ports]
        writing = next(test for strobe, test in WRITING.items() if strobe in names)
        lines = [f"module fdc_adapter ({', '.join(names)});"]
        lines += [
            f"{way} {width} {name}; wire {width} its_{name};" for way, width, name in self.ports
        ]
        lines += [
            f"reg [31:0] fault[0:{len(WORDS) - 1}];",
            f'initial $readmemh("{self.file}", fault);',
        ]
        lines += [f"wire [31:0] f_{word} = fault[{i}];" for i, word in enumerate(WORDS)]
        lines.append(f"""
            reg [31:0] ticks;
            reg [7:0] command;
            wire [7:0] written = d_in ^ {self.inversion}, read = its_d_out ^ {self.inversion};
            wire [7:0] spoilt = (read & f_keep | f_force) ^ f_toggle;
            always @(posedge clk) if (ce) ticks <= ticks + 1 == f_slow ? 0 : ticks + 1;
            always @(posedge clk) if ({writing} && a == 0) command <= written;
        """)
        special = {
            "ce": "ce && ticks + 1 != f_slow",
            "d_in": "a == f_write_at && (written & f_mask) == f_value ? d_in ^ f_flip : d_in",
            "d_out": "a == f_read_at && (command & f_when_mask) == f_when"
            f" ? spoilt ^ {self.inversion} : its_d_out",
        }
        for number, (way, _, name) in enumerate(self.ports):
            to, source = (f"its_{name}", name) if way == "input" else (name, f"its_{name}")
            usual = source if name == "clk" else f"f_pin == {number} ? f_level : {source}"
            lines.append(f"assign {to} = {special.get(name, usual)};")
        lines.append(f"spoilt_core core ({', '.join(f'.{n}(its_{n})' for n in names)});\nendmodule")
        return self.source + "\n".join(lines) + "\n"
