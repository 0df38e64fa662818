"""Each wiring of the guide, and each wrapper, writes a sector and reads the next."""

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.settings import FULL, SEED

MACHINES = ROOT / "bench/tests/dropin/machines"
TOPS = ("as_wd1793", "as_fdc1772", "as_u765", "fd1771_dropin", "half_rate")
NAMES = (
    "atari_st",
    "amstrad_cpc",
    "trs80",
    "with_wd1793",
    "with_fdc1772",
    "with_u765",
    "beta_disk",
)
WIDE = ("atari_st", "with_fdc1772")
FLUSH = ["t 0 8000 0"]


def wd_access(registers, command, sector, data):
    """Polls the status register. `data` is the bytes to write, or how many to read."""
    status, _, sector_register, data_register = (f"{address:x}" for address in registers)
    lines = [f"w {sector_register} {sector:x} 0", "t 0 400 0", f"w {status} {command:x} 0"]
    lines += ["t 0 400 0"]
    for byte in range(data) if isinstance(data, int) else data:
        move = (
            f"r {data_register} 0 0" if isinstance(data, int) else f"w {data_register} {byte:x} 0"
        )
        lines += [f"p {status} 2 2", move]
    return [*lines, f"p {status} 0 5d", *FLUSH]


def access_765(status, command, sector, data):
    def give(*values):
        return [line for v in values for line in (f"p {status:x} 80 c0", f"w {port} {v:x} 0")]

    port = f"{status + 1:x}"
    lines = give(0x03, 0xF1, 0x03, command, 0x05, 0, 1, sector, 2, sector, 0x1B, 0xFF)
    for byte in range(data) if isinstance(data, int) else data:
        move = f"r {port} 0 0" if isinstance(data, int) else f"w {port} {byte:x} 0"
        lines += [f"p {status:x} a0 a0", move]
    for _ in range(7):
        lines += [f"p {status:x} d0 f0", f"p {port} 0 0"]
    return lines + FLUSH


class MachinesTest(FolderTest):
    def build(self, machine):
        if not FULL and machine != NAMES[SEED % len(NAMES)]:
            self.skipTest("SEED chooses one machine, and FULL=1 runs all")
        lists = [(ROOT / f"rtl/lists/fdc_{top}.f").read_text().split() for top in TOPS]
        sources = sorted({ROOT / "rtl" / name for names in lists for name in names})
        flags = ["--binary", "-Wno-lint", "-Wno-fatal", "--top-module", "bench", f"-I{MACHINES}"]
        sources += sorted(MACHINES.glob("*.v"))
        self.execute("verilator", *flags, f"-DMACHINE={machine}", *sources)
        self.width = ["+wide"] if machine in WIDE else []

    def check(self, image, at, size, accesses):
        """The sector at that place of the file is written, and the one behind it read."""
        old, new = self.get(image), bytes(i * 7 % 251 + 1 for i in range(size))
        program = self.put("program.txt", "\n".join(accesses(new)))
        done = self.execute("obj_dir/Vbench", f"+image={image}", f"+program={program}", *self.width)
        self.assertEqual(bytes.fromhex(done.stdout.splitlines()[0]), old[at + size :][:size])
        self.assertEqual(self.get(image), old[:at] + new + old[at + size :])

    def check_wd(self, image, place, registers, start=(), first=1):
        def accesses(new):
            lines = [*start, "t 0 2000 0", f"w {registers[0]:x} 8 0", "t 0 2000 0"]
            lines += wd_access(registers, 0xA8, first, new)
            return lines + wd_access(registers, 0x88, first + 1, len(new))

        self.check(image, *place, accesses)

    def check_765(self, status, start=()):
        def accesses(new):
            return [*start, *access_765(status, 0x45, 1, new), *access_765(status, 0x46, 2, 512)]

        self.fdcsim("convert", self.random_image("cpc.img", 368640), "-o", "cpc.dsk")
        self.check("cpc.dsk", 256 + 4864 + 256, 512, accesses)

    def test_the_beta_disk_on_half_the_clock(self):
        self.build("beta_disk")
        image = self.random_image("a.trd", 655360)
        self.check_wd(image, (4096, 256), (0x1F, 0x3F, 0x5F, 0x7F), ["w ff 2d 0"])

    def test_the_atari_st(self):
        self.build("atari_st")
        image = self.random_image("a.st", 819200)
        self.check_wd(image, (5120, 512), range(0x80, 0x88, 2), ["w e 2 0"])

    def test_the_amstrad_cpc(self):
        self.build("amstrad_cpc")
        self.check_765(0xFB7E, ["w fa7e 1 0"])

    def test_the_trs80_with_each_of_its_controllers(self):
        self.build("trs80")
        for flags, switch in ((0x00, "fe"), (0x80, "ff")):
            table = b"".join(bytes([0, number, flags]) for number in range(10))
            data = self.get(self.random_image("data.bin", 2560))
            image = self.put("a.jv3", table.ljust(0x2200, b"\xff") + data)
            start = ["w 37e1 2 0", f"w 37ec {switch} 0"]
            self.check_wd(image, (0x2300, 256), range(0x37EC, 0x37F0), start)

    def test_the_wrapper_for_wd1793(self):
        self.build("with_wd1793")
        self.check_wd(self.random_image("a.img", 819200), (409600, 512), range(4))

    def test_the_wrapper_for_fdc1772(self):
        self.build("with_fdc1772")
        self.check_wd(self.random_image("a.dsd", 409600), (2560, 256), range(4), first=0)

    def test_the_wrapper_for_u765(self):
        self.build("with_u765")
        self.check_765(0)
