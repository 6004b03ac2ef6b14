import datetime
import random
import re
from pathlib import Path

import pytest

from support import CLEAN, SMALL_SHEET, labels_of, read_sheet, refusal
from workbooks import Percent, Sheet, rewrite_parts, write_ods, write_ods_content, write_xlsx

either_format = pytest.mark.parametrize("save", [write_xlsx, write_ods])
PLAIN = [["name", "v"], ["A", 5], ["B", 15], ["C", 25]]


def with_values(*values):
    return Sheet([["name", "v"], *map(list, zip("ABCD", values))])


@either_format
@pytest.mark.parametrize("seed", range(4))
def test_random_cells_read_back(save, seed):
    chance = random.Random(seed)
    texts = "Köln", "a <b> & c", "01001", "two\nlines", "東京", "_x_", "1,5"
    rows = [
        [
            chance.choice(texts),
            chance.randint(-(10**12), 10**12) / 10 ** chance.randint(0, 8),
            Percent(chance.randint(1, 9999) / 10000),
            datetime.date(1904, 1, 2) + datetime.timedelta(chance.randint(0, 50000)),
        ]
        for _ in range(12)
    ]
    left = [None] * chance.randint(0, 3)
    cells = [[]] * chance.randint(0, 3) + [left + row for row in [["name", "v", "p", "d"], *rows]]
    table = save(Sheet(cells), **({"from_1904": seed % 2} if save is write_xlsx else {}))
    assert labels_of(table, "name") == [row[0] for row in rows]
    assert list(map(float, labels_of(table, "v"))) == [row[1] for row in rows]
    assert labels_of(table, "p") == [f"{100 * row[2].share:.4g}%" for row in rows]
    assert labels_of(table, "d") == [row[3].isoformat() for row in rows]


@either_format
def test_percent_cells_are_what_they_show(save):
    assert read_sheet(save(with_values(*map(Percent, (0.05, 0.1, 0.25))))) == (CLEAN, "")
    _, warned = read_sheet(save(with_values(Percent(0.05), 0.15)))
    assert "5% on line 2 but 0.15 on line 3" in warned


def test_what_a_number_format_means():
    shown = {
        '0"%"': "36.5",
        "0\\%": "36.5",
        "[Red]0.00%;-0.00%": "3650%",
        '#,##0 "days"': "36.5",
        "[$€-407] #,##0.00": "36.5",
        "0.00E+00": "36.5",
        "General": "36.5",
        "[$-409]mmm\\-yy;@": "1900-02-05 12:00",
        "[h]:mm": "876:00:00",
    }
    rows = [["x", "v"], *([36.5, 1] for _ in shown), [1001, 1]]
    formats = {f"A{line}": code for line, code in enumerate([*shown, "00000"], 2)}
    assert labels_of(write_xlsx(Sheet(rows), formats=formats), "x") == [*shown.values(), "01001"]


@either_format
def test_the_decimal_mark_is_for_text(save):
    assert read_sheet(save(with_values(5.125, "15,125", 25.125)), "--decimal", "comma")[0] == CLEAN
    rows = [["name", "v", "w"], ["A", "1.500", "5,5"], ["B", 0.5, 1.5]]
    assert labels_of(save(Sheet(rows)), "x", "--calculate", "x=v") == ["1500", "0.5"]
    assert "--decimal" in refusal("sheet", save(with_values("1.500", 5)), *SMALL_SHEET)


@either_format
def test_a_formula_without_a_result(save):
    message = refusal("sheet", save(with_values(5, "=B2*3")), *SMALL_SHEET)
    assert 'line 3, column "v"' in message and "=B2*3" in message
    rows = [row + [f"=B{line}" if line > 1 else "unused"] for line, row in enumerate(PLAIN, 1)]
    assert read_sheet(save(Sheet(rows))) == (CLEAN, "")


def test_a_stored_zero_is_a_result_only_beside_others():
    def with_results(*results):
        rest = iter(results)
        return rewrite_parts(
            write_xlsx(with_values("=1-1", "=3*5")),
            lambda _, text: re.sub(
                r"</f><v ?/?>(</v>)?", lambda _: f"</f><v>{next(rest)}</v>", text
            ),
        )

    assert "=1-1" in refusal("sheet", with_results(0, 0), *SMALL_SHEET)
    assert labels_of(with_results(0, 15), "v") == ["0", "15"]


@either_format
def test_merged_cells(save):
    rows = [["A title"], ["name", "w", "v"], ["A", 5], ["B", 0, 15], ["C", 0], [None, 0, 25]]
    merged = {(1, 1): (1, 3), (3, 2): (1, 2), (4, 3): (2, 1), (5, 1): (2, 1)}
    assert read_sheet(save(Sheet(rows, merged=merged)))[0] == [*CLEAN[:2], ("C", 2), ("C", 3)]


@either_format
def test_which_sheet_is_read(save):
    old = Sheet([["name", "v"], ["Z", 99]], "Old", hidden=True)
    assert read_sheet(save(old, Sheet(PLAIN))) == (CLEAN, "")
    assert read_sheet(save(old, Sheet(PLAIN)), "--sheet", "old")[0] == [("Z", 3)]
    assert "Old, Data" in refusal(
        "sheet", save(old, Sheet(PLAIN)), *SMALL_SHEET, "--sheet", "x", status=2
    )
    for notes in (
        [["About this file"], [], ["Invented values"]],
        [["column", "meaning"], ["name", "the place"], ["v", "its value"]],
        [["table", "page"], ["Values", 2], ["Sources", 3]],
    ):
        rows, warned = read_sheet(save(Sheet([], "Empty"), Sheet(notes, "First"), Sheet(PLAIN)))
        assert rows == CLEAN and 'read the sheet "Data"' in warned
    assert read_sheet(save(Sheet(PLAIN), Sheet(old.rows, "Second")))[0] == CLEAN


@either_format
def test_hidden_rows_are_named(save):
    rows, warned = read_sheet(save(Sheet(PLAIN, hidden_lines=[3])))
    assert rows == CLEAN and "1 hidden row was read too, the first on line 3" in warned


def test_xlsx_as_other_programs_write_it():
    sheet = (
        "<x:worksheet xmlns:x='urn:any'><x:sheetData><x:row>"
        "<x:c t='inlineStr'><x:is><x:t>name</x:t></x:is></x:c><x:c t='str'><x:v>v</x:v></x:c>"
        "</x:row><x:row><x:c t='inlineStr'><x:is><x:r><x:t>東</x:t></x:r><x:r><x:t>京_x0021_</x:t>"
        "</x:r><x:rPh><x:t>トウキョウ</x:t></x:rPh></x:is></x:c><x:c><x:v>9.9999999999999982</x:v></x:c>"
        "</x:row><x:row><x:c t='b'><x:v>1</x:v></x:c><x:c t='e'><x:f>NA()</x:f><x:v>#N/A</x:v></x:c>"
        "</x:row></x:sheetData></x:worksheet>"
    )
    table = rewrite_parts(
        write_xlsx(Sheet(PLAIN)), lambda name, text: sheet if "sheet1" in name else text
    )
    assert read_sheet(table)[0] == [("東京!", 2), ("1", None)]


def test_damaged_and_vast_workbooks():
    whole = Path(write_xlsx(Sheet(PLAIN))).read_bytes()
    Path("cut.xlsx").write_bytes(whole[: len(whole) // 2])
    assert "cut.xlsx: the file is cut short" in refusal("sheet", "cut.xlsx", *SMALL_SHEET)
    rewrite_parts("table.xlsx", lambda name, text: text[:-40] if "sheet1" in name else text)
    assert "is damaged" in refusal("sheet", "table.xlsx", *SMALL_SHEET)
    vast = write_ods_content(
        "<t:table><t:table-row t:number-rows-repeated='1000000'><t:table-cell o:value='1' "
        "t:number-columns-repeated='1000'/></t:table-row></t:table>"
    )
    assert "100000000 cells" in refusal("sheet", vast, *SMALL_SHEET)


@either_format
def test_a_long_key_keeps_its_digits(save):
    table = rewrite_parts(
        save(Sheet([["name", "v"], [424242, 5]])),
        lambda _, text: text.replace("424242", "12345678901234567891"),
    )
    assert labels_of(table, "name") == ["12345678901234567891"]


@either_format
def test_a_heading_across_the_table_is_no_value(save):
    table = save(Sheet([PLAIN[0], PLAIN[1], [2021], PLAIN[2]], merged={(3, 1): (1, 2)}))
    assert read_sheet(table)[0] == [("A", 1), ("2021", None), ("B", 2)]


@either_format
def test_a_footnote_is_no_digit(save):
    runs = "<r><t>15</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>1</t></r>"
    style = "<s:style s:name='T'><s:text-properties s:text-position='33% 58%'/></s:style>"
    table = rewrite_parts(
        save(with_values(5, "MARK")),
        lambda _, text: text.replace("<t>MARK</t>", runs)
        .replace("MARK", "15<x:span x:style-name='T'>1</x:span>")
        .replace("<o:automatic-styles>", "<o:automatic-styles>" + style),
    )
    assert '"15¹" is not a number' in refusal("sheet", table, *SMALL_SHEET)
