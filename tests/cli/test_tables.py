import json
from pathlib import Path

import openpyxl
import pytest

from support import levels_of, refusal, report, run, write

PLAIN = "name,id,value\nKöln,01,0.5\nA b,02,1234.5\nC,03,\n"
SHEET = "--icon", "heart", "--dpi", 30, "--label", "name", "-o", "out.png"
ENCODE = "--encode", "inner-color=value:0.5,0.51,1234.5,1234.6"


def read(content, *options, name="table.csv"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    result = report("sheet", name, *SHEET, *ENCODE, *options)
    return [(row["label"], row["levels"]["inner-color"]) for row in result["rows"]]


EXPECTED = [("Köln", 2), ("A b", 4), ("C", None)]
ROWS = [
    {"name": "Köln", "value": 0.5},
    {"name": "A b", "value": 1234.5},
    {"name": "C", "value": None},
]
SPELLINGS = {
    "bom": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "utf-16 without a mark": PLAIN.encode("utf-16-le"),
    "windows-1252": PLAIN.encode("cp1252"),
    "crlf": PLAIN.replace("\n", "\r\n"),
    "cr": PLAIN.replace("\n", "\r"),
    "no last end": PLAIN[:-1],
    "tabs": PLAIN.replace(",", "\t"),
    "empty rows": "\n" + PLAIN.replace("\n", "\n,,\n\n"),
    "german": "name;id;value\nKöln;01;0,5\nA b;02;1.234,5\nC;03;k.A.\n",
    "sep": "sep=|\nname|id|value\nKöln|01|0.5\nA b|02|1 234.5\nC|03|NA\n",
    "marks": 'name,id,value\nKöln,01,0.5 %\nA b,02,"1,234.5%"\nC,03,n/a\n',
    "title and note": "Cases, by town\n\n" + PLAIN + "\nSource: invented\n",
    "padded title": "Cases,,\n,,\n" + PLAIN,
    "spaces and case": PLAIN.replace("name,id,value", " Name , ID , VALUE"),
    "trailing delimiters": PLAIN.replace("\n", ",\n"),
    "json": json.dumps(ROWS, indent=1),
    "json lines": "\n".join(map(json.dumps, ROWS)),
    "wrapped json": json.dumps({"ok": True, "data": ROWS}),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_spellings(spelling):
    assert read(SPELLINGS[spelling]) == EXPECTED


def test_xlsx_standard_input_and_locale():
    book = openpyxl.Workbook()
    for row in [
        ["A title"],
        [],
        ["name", "id", "value"],
        ["Köln", "01", 0.5],
        ["A b", "02", 1234.5],
        ["C", "03"],
    ]:
        book.active.append(row)
    book.save("saved.xlsx")
    assert read(Path("saved.xlsx").read_bytes(), name="table.xlsx") == EXPECTED
    assert (
        report("sheet", "table.xlsx", *SHEET, *ENCODE, "--where", "id=01")["rows"][0]["label"]
        == "Köln"
    )
    piped = report("sheet", "-", *SHEET, *ENCODE, input=PLAIN, env={"LC_ALL": "de_DE.UTF-8"})
    assert levels_of(piped, "inner-color") == [2, 4, None]


@pytest.mark.parametrize(
    "text, said",
    [
        ("name,value\na,1\nb,1O\nc,3\n", 'line 3, column "value": "1O" is not a number'),
        ('name,value\n"a\nb",1\nc\nd,2\n', "line 4 has 1 cell"),
        ("name,value\na,1\nb,2,5\nc,3\n", "line 3 has 3 cells"),
        ('name,value\na,1\n"b,2\nc,3\n', "line 3 opens a quotation"),
        ("name,value\n", "no rows"),
        ("", "empty"),
        ('name,value\na,"1,234"\n', "--decimal"),
        ("name;value\na;1.234\n", "--decimal"),
        ("name;value\na;1,5\nb;2.5\n", "one decimal mark"),
        ("name,cost\na,1\n", "the columns are: name, cost"),
        ("name,value,value\na,1,2\n", "2 columns are called"),
        ('[{"name": "a",\n"value": }]', "line 2"),
    ],
)
def test_errors_name_the_place(text, said):
    message = refusal("sheet", write("table.csv", text), *SHEET, *ENCODE)
    assert "table.csv" in message and said in message


def test_options_settle_what_is_ambiguous():
    text = 'name,value\na,"1,234"\n'
    assert read(text, "--decimal", "point") == read(text, "--decimal", "comma") == [("a", 3)]
    assert read(text, "--decimal", "comma", "--filter", "value < 2") == [("a", 3)]
    write("days.csv", "day,name,value\n03/04/2021,a,1\n04/03/2021,a,2\n")
    words = "sheet", "days.csv", *SHEET, *ENCODE, "--each", "day", "-o", "{day}.png"
    assert "--date-order" in refusal(*words)
    assert [page["value"] for page in report(*words, "--date-order", "mdy")["pages"]] == [
        "2021-03-04",
        "2021-04-03",
    ]


@pytest.mark.parametrize(
    "day",
    [
        "2021-11-30",
        "30.11.2021",
        "11/30/2021",
        "30/11/21",
        "2021/11/30",
        "30 Nov 2021",
        '"November 30th, 2021"',
        "2021-11-30T00:00:00Z",
        "20211130",
    ],
)
def test_dates(day):
    assert read(f"day,name,value\n{day},a,0\n", "--where", "day=2021-11-30") == [("a", 1)]


def test_what_is_left_out_is_said():
    warnings = run(
        "sheet",
        write("t.csv", SPELLINGS["title and note"]),
        *SHEET,
        *ENCODE,
        "--filter",
        "value > 0",
    ).stderr
    assert (
        "line 1 " in warnings and "line 8 " in warnings and "1 row with a missing value" in warnings
    )


def test_computed_columns_land_exactly_on_breaks():
    table = write("t.csv", "name,covid,free beds,used\na,0.3,0.1,0.2\nb,1,0,0\nc,1,1,2\n")
    result = report(
        "sheet",
        table,
        *SHEET,
        "--calculate",
        "share=100 * covid / ([free beds] + used)",
        "--encode",
        "amplitude=share:50,100",
        "--filter",
        "name != 'c' or used > 1",
    )
    assert levels_of(result, "amplitude") == [3, None, 1]
    assert 'column "covd"' in refusal("sheet", table, *SHEET, *ENCODE, "--calculate", "x=covd + 1")


@pytest.mark.parametrize(
    "name, options, rows, label",
    [
        ("cars.json", ["Name", "Horsepower"], 406, "chevrolet chevelle malibu"),
        ("districts-ref.tsv", ["LK_Name", "Population"], 411, "Flensburg"),
        ("districts-4days-2021-11.tsv", ["LK_ID", "Cases", "Date=2021-11-15"], 411, "01001"),
        (
            "oecd-bli-long.csv",
            ["LOCATION", "Value", "INDICATOR=JE_LMIS", "INEQUALITY=TOT"],
            34,
            "AUS",
        ),
        ("rki-deaths-states-weekly.csv", ["Region_Id", "Todesfaelle", "Datum=2020-W11"], 16, "01"),
        (
            "rki-icu-states-daily.csv",
            ["bundesland_name", "faelle_covid_erstaufnahmen", "datum=2020-03-20"],
            16,
            "Baden-Württemberg",
        ),
        (
            "rki-hospitalisation-2021-11-30.csv",
            [
                "Bundesland_Id",
                "7T_Hospitalisierung_Inzidenz",
                "Datum=2021-11-30",
                "Altersgruppe=00+",
            ],
            17,
            "00",
        ),
        ("seattle-weather.csv", ["date", "temp_max", "weather=snow"], 26, "2012-01-14"),
    ],
)
def test_corpus_tables(corpus, name, options, rows, label):
    wheres = [word for pair in options[2:] for word in ("--where", pair)]
    result = report(
        "sheet",
        corpus / "tables" / name,
        *SHEET,
        "--label",
        options[0],
        "--encode",
        f"amplitude={options[1]}",
        *wheres,
    )
    assert (len(result["rows"]), result["rows"][0]["label"]) == (rows, label)


def test_a_header_of_several_rows(corpus):
    words = (
        "sheet",
        corpus / "tables/oecd-bli-2011-scores.csv",
        *SHEET,
        "--label",
        "COUNTRY",
        "--encode",
        "amplitude=Rooms per person:5,9",
    )
    assert "--header 4-6" in refusal(*words)
    result = report(*words, "--header", "4-6", "--filter", "ISO3 != ''")
    assert len(result["rows"]) == 34 and levels_of(result, "amplitude")[:5] == [3, 2, 2, 3, 1]
