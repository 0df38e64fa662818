"""Each libFuzzer target: a short seeded run, or ten minutes with FULL=1.

Inputs that fail, and each target's log, stay in the build folder's fuzz/.
"""

import ctypes
import random

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.handmade import AWKWARD, edsk, kryoflux_stream, mixed_dmk
from bench.tests.support.more_formats import SAMPLES
from bench.tests.support.raw_samples import samples
from bench.tests.support.settings import BUILD, FULL, SEED

OUT = BUILD / "fuzz"


class FuzzTest(FolderTest):
    def fuzz(self, target, quick_runs, longest):
        OUT.mkdir(exist_ok=True)
        words = [
            BUILD / f"sanitized/bench/tests/fuzz/fuzz_{target}",
            "seeds",
            f"-max_len={longest}",
        ]
        words += [f"-seed={SEED}", f"-artifact_prefix={OUT}/{target}-"]
        words += ["-rss_limit_mb=512", "-timeout=60", "-close_fd_mask=2", "-print_final_stats=1"]
        words += ["-max_total_time=600" if FULL else f"-runs={quick_runs}"]
        done = self.execute(*words, status=None, env={"ASAN_OPTIONS": "quarantine_size_mb=16"})
        (OUT / f"{target}.log").write_text(done.stderr)
        self.assertEqual(done.returncode, 0, done.stderr[-4000:])

    def test_image_readers(self):
        for name, sample in samples().items():
            self.put(f"seeds/{name}", sample)
        self.put("seeds/a.dsk", edsk(AWKWARD))
        self.put("seeds/a.dmk", mixed_dmk())
        self.fdcsim("convert", "seeds/a.dmk", "-o", "seeds/a.jv3")
        for extension in ("imd", "d88"):
            self.fdcsim("convert", "seeds/a.dsk", "-o", f"seeds/a.{extension}")
        script = (
            "drive 0 rpm=6000\ninsert 0 blank\nlay 0 mfm 00*12 A1:FB*3 FE 00 00 01 00 EA 2D 4E*22\n"
        )
        script += (
            "lay 0 mfm 00*12 A1:FB*3 FB 11*128 65 F5 4E*24\nsave 0 seeds/a.scp\nsave 0 seeds/a.hfe"
        )
        self.fdcsim("run", self.put("make.fdc", script), "--engine", "c")
        self.put("seeds/v3.hfe", b"HXCHFEV3" + self.get("seeds/a.hfe")[8:])
        self.put("seeds/kryoflux", kryoflux_stream())
        for name, sample in SAMPLES.items():
            self.put(f"seeds/{name}", sample)
        self.fuzz("image", 1500, 1 << 15)

    def test_scenario_parser(self):
        for path in (ROOT / "vectors/scenarios").rglob("*.fdc"):
            self.put(f"seeds/{path.name}", path.read_bytes())
        for number, text in enumerate(("wait 1ms", "no such statement", "wait 2ms")):
            self.put(f"seeds/wide{number}", text.encode("utf-16"))
        self.fuzz("scenario", 5000, 4096)

    def test_state_loaders(self):
        for path in (ROOT / "vectors/states").rglob("*.state"):
            self.put(f"seeds/{path.name}", path.read_bytes())
        library, pointer = ctypes.CDLL(BUILD / "libfdc.so"), ctypes.c_void_p
        library.fdc_part_at.restype = library.fdc_system_new.restype = pointer
        chip, state = (ctypes.create_string_buffer(1 << 16) for _ in range(2))
        for number in range(len(self.fdcsim("parts").stdout.splitlines())):
            part = library.fdc_part_at(ctypes.c_size_t(number))
            library.fdc_chip_init(chip, pointer(part))
            size = library.fdc_chip_save(chip, state, len(state))
            self.put(f"seeds/chip{number}", state.raw[:size])
            if system := library.fdc_system_new(pointer(part)):
                size = library.fdc_system_save(pointer(system), state, len(state))
                self.put(f"seeds/system{number}", state.raw[:size])
        self.fuzz("state", 5000, 1 << 15)

    def test_register_api(self):
        for part in range(len(self.fdcsim("parts").stdout.splitlines())):
            self.put(f"seeds/{part}", bytes([part]) + random.Random(part).randbytes(150))
        self.fuzz("registers", 500, 600)
