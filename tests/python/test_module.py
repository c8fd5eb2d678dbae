import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import linewise
import numpy
from support import DRAWINGS, InFolder


def ring_picture():
    y, x = numpy.mgrid[:200, :300] + 0.5
    return numpy.clip(abs(numpy.hypot(x - 210, y - 80) - 20) - 1, 0, 1)


class ModuleTest(InFolder):
    def test_a_file_gives_what_the_program_gives(self):
        image = DRAWINGS / "pillow-block.jpg"
        result = linewise.Pack("mechanical").run(image)
        self.assertEqual(
            result.__geo_interface__, json.loads(self.linewise("run", image, "--rules", "mechanical").stdout)
        )
        self.assertEqual([each.__geo_interface__ for each in result], result.__geo_interface__["features"])
        self.assertEqual(len(result.objects("dimension")), 12)
        result.save(self.folder / "part.DXF")
        self.assertIn("DIMENSION", (self.folder / "part.DXF").read_text())

    def test_objects_have_their_doubts_and_the_sheet_its_account(self):
        self.assertIsNone(linewise.Pack(self.folder / "pack").run(ring_picture()).objects()[0].doubt)
        rule = 'rule odd when a: ring then mark a as flagged(reason: "odd")'
        self.write("pack/flags.rules", f"use common.review ruleset flags {{ {rule} }}")
        result = linewise.Pack(self.folder / "pack").run(ring_picture())
        self.assertEqual([each.doubt for each in result], ["odd"])
        self.assertEqual([result.sheet[name] for name in ("doubts", "unread", "explained")], [1, 0, 1])

    def test_long_numbers_stay_whole_or_are_refused(self):
        self.write("pack/knowledge.yaml", "constants: {largest: 2mm, code: 1}")
        rule = "rule all when a: meter then make listed(text: string(a.serial) + string(code))"
        self.write("pack/a.rules", f"input meter(serial: number) object listed(text: string) ruleset s {{ {rule} }}")
        pack = linewise.Pack(self.folder / "pack", {"code": 1e16})
        found = pack.run(facts=[{"class": "meter", "serial": 2**53 - 1}]).objects()
        self.assertEqual(found[0]["text"], f"{2**53 - 1}{10**16}")
        with self.assertRaisesRegex(linewise.Error, "too many digits"):
            pack.run(facts=[{"class": "meter", "serial": 10**30 + 1}])
        with self.assertRaisesRegex(linewise.Error, "too many digits"):
            linewise.Pack(self.folder / "pack", {"code": 2**53 + 1})

    def test_a_guessed_encoding_is_a_warning(self):
        self.write("pack/knowledge.yaml", b"constants: {largest: 2mm}\nabout: Caf\xe9")
        with self.assertWarnsRegex(UserWarning, "knowledge.yaml:2:11: warning: the byte 0xE9"):
            linewise.Pack(self.folder / "pack")

    def test_a_pack_that_needs_an_earlier_edition_gets_it_with_a_warning(self):
        self.write("shipped/editions/1/base/knowledge.yaml", "constants: {largest: 2mm}")
        self.write("shipped/base/knowledge.yaml", "about: It has lost its constant.")
        self.write("pack/knowledge.yaml", "extends: base")
        with mock.patch.dict(os.environ, LINEWISE_RULES=str(self.folder / "shipped")):
            with self.assertWarnsRegex(UserWarning, "this needs the constant 'largest'"):
                pack = linewise.Pack(self.folder / "pack")
        self.assertEqual(len(pack.run(ring_picture()).objects("ring")), 1)

    def test_arrays_of_any_type_and_layout(self):
        pack, grey = linewise.Pack(self.folder / "pack"), ring_picture()
        eight = (255 * grey).astype(numpy.uint8)
        forms = [grey, eight, eight.astype(int), (65535 * grey).astype(numpy.uint16), grey > 0.5, grey < 0.5]
        forms += [numpy.dstack([eight] * 3), numpy.dstack([0 * eight] * 3 + [255 - eight]), numpy.asfortranarray(eight)]
        with ThreadPoolExecutor(2) as pool:
            for (ring,) in pool.map(pack.run, forms):
                self.assertAlmostEqual(ring["radius"], 20, delta=0.3)
                numpy.testing.assert_allclose(ring.geometry["coordinates"], [210, 80], atol=0.3)

    def test_why_and_why_not(self):
        result = linewise.Pack(self.folder / "pack").run(ring_picture())
        self.assertIn("rings.small", result.why(result.objects()[0]))
        self.assertIn("rings.small", result.why(at=(230, 80)))
        missed = linewise.Pack(self.folder / "pack", {"largest": "1mm"}).run(ring_picture(), dpi=254)
        self.assertRegex(missed.why_not("ring", at=(230, 80)), r"rim.radius = (2|1.9)\S*mm, needs < 1mm")
        missed.save(self.folder / "run.trace")
        self.assertIn("needs < 1mm", self.linewise("why-not", "run.trace", "ring").stdout)

    def test_pages_and_facts(self):
        subprocess.run(
            ["convert", DRAWINGS / "latch.png", "-size", "50x50", "xc:", self.folder / "two.tif"], check=True
        )
        pack = linewise.Pack(self.folder / "pack")
        self.assertEqual(linewise.page_count(self.folder / "two.tif"), 2)
        self.assertEqual([len(pack.run(self.folder / "two.tif", page=page)) for page in (1, 2)], [4, 0])
        given = {"class": "circle", "radius": 5, "geometry": {"type": "Point", "coordinates": [1, 2]}}
        self.assertEqual(pack.run(facts=[given]).objects("ring")[0]["radius"], 5)

    def test_bad_input_raises_an_error_that_names_the_cause(self):
        pack = linewise.Pack(self.folder / "pack")
        for cause, action in {
            "did you mean 'mechanical'": lambda: linewise.Pack("mechanicl"),
            "cannot read the file": lambda: pack.run("missing-\udcff.png"),
            "rows, columns": lambda: pack.run(numpy.zeros(5)),
            "1 to 4 channels": lambda: pack.run(numpy.zeros((5, 5, 7))),
            "explain=True": lambda: pack.run(ring_picture(), explain=False).why(0),
            "the formats are": lambda: pack.run(ring_picture()).save(self.folder / "a.doc"),
        }.items():
            self.assertRaisesRegex(linewise.Error, cause, action)
