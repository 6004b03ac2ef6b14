"""Writes the same cells as XLSX, with openpyxl, and as ODS."""
import datetime
import zipfile
from dataclasses import dataclass, field
from xml.sax.saxutils import escape, quoteattr

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904


@dataclass
class Percent:
    share: float


@dataclass
class Sheet:
    """`merged` maps a cell's line and column, from 1, to the lines and columns that it spans."""

    rows: list
    name: str = "Data"
    hidden: bool = False
    merged: dict = field(default_factory=dict)
    hidden_lines: tuple = ()


def write_xlsx(*sheets, from_1904=False, formats=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    for sheet in sheets:
        own = book.create_sheet(sheet.name)
        own.sheet_state = "hidden" if sheet.hidden else "visible"
        for line, row in enumerate(sheet.rows, 1):
            for column, value in enumerate(row, 1):
                is_percent = isinstance(value, Percent)
                cell = own.cell(line, column, value.share if is_percent else value)
                if is_percent or cell.coordinate in (formats or {}):
                    cell.number_format = "0.0%" if is_percent else formats[cell.coordinate]
        for (line, column), (down, across) in sheet.merged.items():
            own.merge_cells(None, line, column, line + down - 1, column + across - 1)
        for line in sheet.hidden_lines:
            own.row_dimensions[line].hidden = True
    book.active = [sheet.hidden for sheet in sheets].index(False)
    book.save("table.xlsx")
    return "table.xlsx"


def ods_cell(value, span):
    start = "<t:table-cell t:number-rows-spanned='{}' t:number-columns-spanned='{}'".format(*span)
    if value is None:
        return start + "/>"
    if isinstance(value, Percent):
        return f"{start} o:value-type='percentage' o:value='{value.share!r}'/>"
    if isinstance(value, datetime.date):
        return f"{start} o:value-type='date' o:date-value='{value.isoformat()}'/>"
    if not isinstance(value, str):
        return f"{start} o:value-type='float' o:value='{value!r}'><x:p>###</x:p></t:table-cell>"
    if value.startswith("="):
        return f"{start} t:formula={quoteattr('of:' + value)}/>"
    note = "<o:annotation><x:p>a comment</x:p></o:annotation>"
    lines = "".join(f"<x:p>{escape(line)}</x:p>" for line in value.split("\n"))
    return f"{start} o:value-type='string'>{note}{lines.replace(' ', '<x:s/>')}</t:table-cell>"


def write_ods_content(tables):
    spaces = dict(o="office", t="table", x="text", s="style")
    declared = " ".join(
        f"xmlns:{prefix}='urn:oasis:names:tc:opendocument:xmlns:{name}:1.0'"
        for prefix, name in spaces.items()
    )
    with zipfile.ZipFile("table.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<o:document-content {declared}><o:automatic-styles><s:style s:name='True'>"
            "<s:table-properties t:display='false'/></s:style></o:automatic-styles>"
            f"<o:body><o:spreadsheet>{tables}</o:spreadsheet></o:body></o:document-content>",
        )
    return "table.ods"


def write_ods(*sheets):
    tables = ""
    for sheet in sheets:
        tables += f"<t:table t:name={quoteattr(sheet.name)} t:style-name='{sheet.hidden}'>"
        for line, row in enumerate(sheet.rows, 1):
            visibility = "collapse" if line in sheet.hidden_lines else "visible"
            tables += f"<t:table-row t:visibility='{visibility}'>"
            for column, value in enumerate(row, 1):
                tables += ods_cell(value, sheet.merged.get((line, column), (1, 1)))
            tables += "<t:table-cell t:number-columns-repeated='16000'/></t:table-row>"
        tables += "<t:table-row t:number-rows-repeated='1048000'><t:table-cell/></t:table-row>"
        tables += "</t:table>"
    return write_ods_content(tables)


def rewrite_parts(path, change):
    """Passes the name and text of each part through `change`."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, change(name, text))
    return path
