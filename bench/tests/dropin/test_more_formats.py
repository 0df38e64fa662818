"""The optional formats and the geometries: each reads as fdcsim reads it, and reloads there."""

from bench.tests.dropin.dropin_support import MODEL_UNLESS_FULL, DropinTest
from bench.tests.support.handmade import AWKWARD, edsk

FORMATS = {"d88": "format=4", "jv1": "format=5", "jv3": "format=6", "dmk": "format=7"}
MFM = ("fd1793", "1x1x9x512", 4608)
FM = ("fd1771", "1x1x10x256,first=0,fm", 2560)


class MoreFormatsTest(DropinTest):
    def settings(self, top, kind):
        return [FORMATS[kind], "machine=trs80", *(["variant=full"] if top == "fd1793" else [])]

    def reads_as_fdcsim(self, top, kind, *options, status=0):
        words = [f"card.{kind}", *options]
        expected = self.sectors(*words, "--engine", "c", status=status)
        found = self.read(top, self.settings(top, kind), *words, status=status)
        self.assertCountEqual(found, expected)
        return found

    def round_trip(self, kind, top, shape, size):
        source = [self.random_image("new.img", size), "--geometry", shape]
        self.put("old.img", bytes(size))
        self.fdcsim("convert", "old.img", *source[1:], "-o", f"card.{kind}")
        self.dropin(top, *self.settings(top, kind), "write", *source, "-o", f"card.{kind}")
        self.assertCountEqual(self.reads_as_fdcsim(top, kind), self.sectors(*source, "--engine=c"))

    def test_a_d88_is_formatted_written_and_read(self):
        self.round_trip("d88", *MFM)

    def test_a_jv3_is_formatted_written_and_read(self):
        self.round_trip("jv3", *FM)

    def test_a_dmk_is_formatted_written_and_read(self):
        self.round_trip("dmk", *MFM)
        self.round_trip("dmk", *FM)

    def test_marks_and_errors_show(self):
        self.put("odd.dsk", edsk(AWKWARD[:3]))
        for kind in ("d88", "jv3", "dmk"):
            with self.subTest(kind):
                self.fdcsim("convert", "odd.dsk", "-o", f"card.{kind}")
                found = self.reads_as_fdcsim("fd1793", kind, "--retries", 0, status=1)
                self.assertEqual({s["status"] for s in found}, {"ok", "deleted", "data-crc"})

    def test_a_deleted_mark_is_kept_or_is_an_error(self):
        self.random_image("a.img")
        for kind, status, outcome in (
            ("d88", 0, "deleted"),
            ("dmk", 0, "deleted"),
            ("jv3", 20, "ok"),
        ):
            self.fdcsim("convert", "a.img", "-o", f"card.{kind}")
            script = f"insert 0 card.{kind}\nwrite sector 01\nwrite command A1\nfill 11\n"
            script += f"read status expect {status:02}\n"
            self.play(script, "fd1793", *self.settings("fd1793", kind))
            found = self.sectors(f"card.{kind}", "--cylinders", 0, "--engine", "c")
            self.assertEqual(found[0]["status"], outcome)

    def test_a_jv1_has_trsdos_mark_on_its_directory(self):
        old = self.get(self.random_image("card.jv1", 89600))
        script = "insert 0 card.jv1\nclock 1MHz\nwrite sector 02\nwrite command 88\nreceive all\n"
        script += "read status expect 00\nwrite data 11\nwrite command 18\nwait intrq=1\n"
        script += "write command A9\nfill 11\nread status expect 00\n"
        script += "write command 88\nreceive all expect 11*256\nread status expect 20\n"
        self.play(script, "fd1771", *self.settings("fd1771", "jv1"))
        at = 17 * 2560 + 512
        self.assertEqual(self.get("card.jv1"), old[:at] + b"\x11" * 256 + old[at + 256 :])

    def test_each_machines_images_read_as_fdcsim_reads_them(self):
        for machine, name, size, options in (
            ("st", "a.st", 80 * 2 * 12 * 512, []),
            ("dsd", "a.dsd", 409600, []),
            ("adfs", "a.adf", 819200, []),
            ("msx", "a.img", 368640, ["--geometry", "80x1x9x512"]),
            ("coco", "a.dsk", 161280, []),
        ):
            with self.subTest(machine):
                words = [self.random_image(name, size), *options, "--cylinders", 1]
                found = self.read("wd1772", [f"machine={machine}"], *words, *MODEL_UNLESS_FULL)
                self.assertCountEqual(found, self.sectors(*words, "--engine", "c"))

    def test_the_geometry_of_any_size_is_the_same_in_both_models(self):
        sizes = {n * 512 for n in (315, 320, 360, 630, 640, 720, 1280, 1440, 1600, 1920, 200, 999)}
        sizes |= {n * 512 for n in (1260, 2400, 2880, 3200, 3360, 5760)}
        for machine in ("pc", "st", "trd", "mgt", "ssd", "dsd", "adfs", "msx", "coco", "trs80"):
            script = "".join(
                f"insert 0 {self.put(f'{size}.img', bytes(size))}\nwait 1ms\n" for size in sizes
            )
            self.play(script, "wd1772", "variant=small", f"machine={machine}")
