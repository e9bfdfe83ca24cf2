"""Exchanges workbooks with openpyxl, which shares no code with matsched. Usage: openpyxl_test.py MATSCHED"""

import csv
import datetime
import importlib
import json
import re
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path
from typing import Any

SKIPPED = 77
try:
    openpyxl: Any = importlib.import_module("openpyxl")
except ImportError:
    print("skipped: python3-openpyxl is not installed")
    sys.exit(SKIPPED)

TRAMS = Path(__file__).parents[2] / "instances/samples/trams"


def matsched(*arguments: object) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([sys.argv[1], *map(str, arguments)], capture_output=True, text=True)


def typed(text: str) -> object:
    """What a spreadsheet makes of a cell that is typed in, leading zeros aside."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return datetime.datetime.fromisoformat(text)
    return float(text) if re.fullmatch(r"[1-9]\d*|\d+\.\d+", text) else text or None


def trams_workbook() -> Any:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for table in sorted(TRAMS.iterdir()):
        sheet = book.create_sheet(table.stem.title())
        for row in csv.reader(table.read_text().splitlines()):
            sheet.append([typed(text) for text in row])
    return book


def rewrite(path: Path, pattern: str, replacement: str) -> None:
    """Edits the XML, for what openpyxl cannot write."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert any(re.search(pattern, text) for text in parts.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, re.sub(pattern, replacement, text))


class Workbooks(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.path = self.folder / "book.xlsx"
        self.book = trams_workbook()

    def assert_is_trams(self) -> None:
        run = matsched("convert", self.path, "-")
        self.assertEqual(run.stderr, "")
        self.assertEqual(json.loads(run.stdout), json.loads(matsched("convert", TRAMS, "-").stdout))

    def test_number_and_date_cells(self) -> None:
        self.book.save(self.path)
        self.assert_is_trams()

    def test_dates_counted_from_1904(self) -> None:
        self.book.epoch = datetime.datetime(1904, 1, 1)
        self.book.save(self.path)
        self.assert_is_trams()

    def test_dates_stored_as_iso_text(self) -> None:
        self.book.iso_dates = True
        self.book.save(self.path)
        self.assert_is_trams()

    def test_title_offset_merged_cells_and_formats(self) -> None:
        activities = self.book["Activities"]
        activities["B2"] = 10
        activities["B2"].number_format = "000"
        activities.merge_cells("A2:A8")
        materials = self.book["Materials"]
        materials["C2"].number_format = '[Red]#,##0.00 "dollars"'
        materials.insert_rows(1, 3)
        materials.insert_cols(1)
        materials["A1"] = "Price list"
        self.book.save(self.path)
        self.assert_is_trams()

    def test_saved_formula_results_and_rich_text(self) -> None:
        self.book["Materials"]["C2"] = "=72*1.2"
        self.book.save(self.path)
        self.assertIn("sheet Materials: row 2, column price: the formula has no saved result",
                      matsched("check", self.path).stderr)
        rewrite(self.path, r"</f><v ?/>|</f><v></v>", "</f><v>86.399999999999991</v>")
        rewrite(self.path, "<t>Tram 42</t>", "<r><t>Tram</t></r><r><t> </t></r><r><t>42</t></r>")
        self.assert_is_trams()

    def test_error_cells_are_named(self) -> None:
        self.book["Needs"]["E3"] = "#N/A"
        self.book.save(self.path)
        run = matsched("check", self.path)
        self.assertEqual(run.returncode, 2)
        self.assertIn("sheet Needs: row 3, column quantity: the cell shows the error #N/A", run.stderr)

    def test_written_names_are_text(self) -> None:
        matsched("convert", Path(__file__).parents[1] / "formats/tables/every_field.json", self.path)
        book = openpyxl.load_workbook(self.path)
        cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
        self.assertEqual({cell.data_type for cell in cells if cell.value in ("=SUM(A1)", "010")}, {"s"})
        self.assertNotIn("f", {cell.data_type for cell in cells})

    def test_a_plan_has_real_cells_and_takes_edits(self) -> None:
        self.assertEqual(matsched("solve", TRAMS, "--work-limit", 50, "-o", self.path).returncode, 0)
        book = openpyxl.load_workbook(self.path)
        self.assertEqual({sheet.freeze_panes for sheet in book}, {"A2"})
        summary = dict(book["summary"].values)
        orders = list(book["purchases"].values)[1:]
        self.assertAlmostEqual(sum(order[6] for order in orders), summary["purchase"], places=6)
        self.assertEqual([order[0] for order in orders], sorted(order[0] for order in orders))

        book["schedule"].cell(book["schedule"].max_row, 5).value += datetime.timedelta(days=70)
        book.remove(book["purchases"])
        book.save(self.path)
        priced = self.folder / "priced.json"
        self.assertEqual(matsched("check", TRAMS, self.path, "-o", priced).returncode, 0)
        self.assertGreater(json.loads(priced.read_text())["cost"]["penalty"], summary["penalty"])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
