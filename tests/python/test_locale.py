import locale
import os
import subprocess
from unittest import mock

import linewise
from support import DRAWINGS, InFolder


class LocaleTest(InFolder):
    def test_exports_are_the_same_in_a_host_with_decimal_commas(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"], check=True)
        self.enterContext(mock.patch.dict(os.environ, LOCPATH=str(self.folder)))
        self.addCleanup(locale.setlocale, locale.LC_ALL, locale.setlocale(locale.LC_ALL))
        result = linewise.Pack("mechanical").run(DRAWINGS / "drive-shaft.tif")
        for ending in "dxf", "csv", "svg", "geojson", "gpkg":
            for name in "C", "de_DE":
                locale.setlocale(locale.LC_ALL, name)
                result.save(self.folder / f"{name}.{ending}")
            self.assertEqual(*((self.folder / f"{name}.{ending}").read_bytes() for name in ("C", "de_DE")), ending)
