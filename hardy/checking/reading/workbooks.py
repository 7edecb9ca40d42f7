"""The sheets of an .xlsx workbook, as rows of cells."""

from __future__ import annotations

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl

from hardy.checking.reading.figures import tidy
from hardy.checking.reading.grids import (
    DATE,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    UNCALCULATED,
    Cell,
    Grid,
    too_large,
)
from hardy.errors import HardyError, InputError, Problem

MAX_UNPACKED_BYTES = 30_000_000


def read_workbook(data: bytes, name: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                cause = f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB."
                raise InputError(Problem(cause, "Copy the hand calculation into a workbook of its own.", name))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return list(_grids(data, name))
    except HardyError:
        raise
    # A damaged workbook makes openpyxl, zipfile and the XML parser raise errors of every kind.
    except Exception:
        cause = "This is not an .xlsx workbook, or it is damaged."
        raise InputError(Problem(cause, "Open it in a spreadsheet and save it as .xlsx or .csv.", name)) from None


def _grids(data: bytes, name: str) -> Iterator[Grid]:
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only).worksheets for only in (True, False)
    )
    if len(values) > MAX_SHEETS:
        raise too_large(name)
    count = 0
    for sheet, source in zip(values, formulas, strict=True):
        if sheet.sheet_state != "visible":
            continue
        rows = []
        for number, (row, typed) in enumerate(zip(_rows(sheet), _rows(source), strict=True), 1):
            texts = [_text(cell, origin) for cell, origin in zip(row, typed, strict=True)]
            cells = tuple(Cell(number, place, text) for place, text in enumerate(texts) if text)
            # Empty cells that are only formatted cost a little of the allowance.
            count += len(cells) + len(row) // 20
            if count > MAX_CELLS or (cells and (number > MAX_ROWS or cells[-1].place >= MAX_COLUMNS)):
                raise too_large(name)
            if cells:
                rows.append(cells)
        yield Grid(tuple(rows), sheet.title)


def _rows(sheet: Any) -> Any:
    # The size that a sheet declares for itself is often wrong.
    sheet.reset_dimensions()
    return sheet.iter_rows()


def _text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        return UNCALCULATED if source.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DATE
    return f"{value:.12g}" if isinstance(value, float) else tidy(str(value))
