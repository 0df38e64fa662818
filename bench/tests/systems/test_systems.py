"""Software that nobody here wrote, and a real processor's timing, as witnesses."""

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.settings import BUILD, FULL, SEED

SECTOR = 512


class SystemsTest(FolderTest):
    def system(self, *words):
        return self.execute(BUILD / "systems", *words, "--seed", SEED).stdout.splitlines()

    def boot(self, kilobytes, per_track):
        self.execute("nasm", "-o", "boot.bin", ROOT / "bench/tests/systems/pc_boot.asm")
        self.execute("mformat", "-C", "-f", kilobytes, "-B", "boot.bin", "-i", "disk.img", "::")
        payload = self.random_image("PAYLOAD.BIN", 6 * per_track * SECTOR)
        self.execute("mcopy", "-i", "disk.img", payload, "::")

        # Format, read, read, write; a read past the track; a write to a protected disk.
        statuses = ["00", "00", "00", "00", "20", "03"]
        said = self.system("pc", "disk.img", "-o", "after.img")
        self.assertEqual(said, [f"int 13h: {status}" for status in statuses])

        before, track = self.get("disk.img"), per_track * SECTOR
        expected = bytearray(before)
        expected[4 * track : 5 * track] = b"\xf6" * track
        copied = before[3 * track - 2 * SECTOR : 3 * track + 2 * SECTOR]
        expected[4 * track + SECTOR : 4 * track + 5 * SECTOR] = copied
        self.assertEqual(self.get("after.img"), expected)

        start = before.index(self.get(payload))
        self.assertLess(start, 3 * track - 2 * SECTOR)
        self.execute("mcopy", "-i", "after.img", f"::{payload}", "copy.bin")
        self.assertEqual(self.get("copy.bin"), expected[start : start + 6 * track])

    def test_seabios_boots_a_1440k_disk_and_serves_int_13h(self):
        self.boot(1440, 18)

    def test_seabios_boots_a_720k_disk_and_serves_int_13h(self):
        self.boot(720, 9)

    def test_a_z80_keeps_up_with_double_density_at_4_mhz_and_not_at_1(self):
        image = self.random_image("data.bin", (40 if FULL else 2) * 9 * SECTOR)
        self.assertEqual(
            self.system("z80", image, "-o", "disk.img"),
            [
                *(f"{job} at 4 MHz: 00" for job in ("format", "write", "read")),
                "it read what it wrote",
                *(f"{job} at 1 MHz: 04" for job in ("read", "write", "format")),  # Lost Data
            ],
        )
        self.assertEqual(self.get("disk.img"), self.get(image))

    def test_a_cpc_formats_writes_and_reads_a_data_disk_that_libdsk_reads(self):
        cylinders = 40 if FULL else 2
        image = self.random_image("data.bin", cylinders * 9 * SECTOR)
        for options in ([] if FULL else ["--engine", "c"], ["--strict"]):
            self.assertEqual(
                self.system("cpc", image, "-o", "disk.dsk", *options),
                [
                    *(f"{job} at 4 MHz: 00" for job in ("format", "write", "read")),
                    "it read what it wrote",
                ],
            )
            words = ["-itype", "edsk", "-otype", "raw", "-format", "cpcdata"]
            self.execute("dsktrans", *words, "-last", cylinders - 1, "disk.dsk", "disk.raw")
            self.assertEqual(self.get("disk.raw"), self.get(image))
