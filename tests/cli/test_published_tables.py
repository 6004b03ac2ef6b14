"""Tables in the forms in which statistics offices publish them."""
import gzip
import zipfile
from pathlib import Path

import pytest

from support import CLEAN, SMALL_SHEET, labels_of, read_sheet, refusal, write

TEXT = "name,v\nA,5\nB,15\nC,25\n"


def test_gzip_also_in_several_members():
    Path("t.csv.gz").write_bytes(gzip.compress(TEXT.encode()))
    assert read_sheet("t.csv.gz") == (CLEAN, "")
    parts = gzip.compress(TEXT[:9].encode()) + gzip.compress((TEXT[9:] + "\n" * 99999).encode())
    Path("t.csv.gz").write_bytes(parts)
    assert read_sheet("t.csv.gz") == (CLEAN, "")
    for length in len(parts) - 3, len(parts) // 2, 35:
        Path("t.csv.gz").write_bytes(parts[:length])
        assert "t.csv.gz: the file is cut short" in refusal("sheet", "t.csv.gz", *SMALL_SHEET)


def test_an_archive_gives_its_table_and_not_the_files_about_it():
    with zipfile.ZipFile("t.zip", "w") as archive:
        archive.writestr("Metadata_Country.csv", "name,v\n" + "X,1\n" * 99)
        archive.writestr("__MACOSX/._data.csv", "x" * 999)
        archive.writestr("data.csv", TEXT)
    assert read_sheet("t.zip") == (CLEAN, "")
    with zipfile.ZipFile("t.zip", "a") as archive:
        archive.writestr("less.csv", "name,v\nZ,5\n")
    rows, warnings = read_sheet("t.zip")
    assert rows == CLEAN and "less.csv" in warnings
    assert read_sheet("t.zip", "--sheet", "less.csv") == ([("Z", 1)], "")


def test_eurostats_packed_column_and_flags():
    write("t.tsv", "a,b,c,d,e,name\\TIME_PERIOD\tv \n")
    with open("t.tsv", "a") as table:
        for name, value in zip("ABCD", ["5.5 bu", "15 ", "25 d", ": c"]):
            table.write(f"1,x,y,z,PC,{name}\t{value}\n")
    rows, warnings = read_sheet("t.tsv")
    assert rows == CLEAN + [("D", None)] and '"5.5 bu" on line 2' in warnings
    assert labels_of("t.tsv", "e") == ["PC"] * 4
    assert labels_of("t.tsv", "a,b,c,d,e,name\\TIME_PERIOD")[0] == "1,x,y,z,PC,A"
    write("t.tsv", "a,name\\time\tv\n1,A\t5\nB\t6\n")
    assert "line 3" in refusal("sheet", "t.tsv", *SMALL_SHEET)


@pytest.mark.parametrize(
    "values", [("5 m", "15", "25"), ("5 s", "15 s", "25 s"), ("5 b", "1", "2")]
)
def test_a_unit_is_no_flag(values):
    write("t.csv", "name,v\n" + "".join(f"{a},{b}\n" for a, b in zip("ABC", values)))
    assert "is not a number" in refusal("sheet", "t.csv", *SMALL_SHEET)
    assert read_sheet(write("t.csv", "name,v\nA,5 p\nB,15\nC,25 e\n"))[0] == CLEAN


def test_folding():
    write("t.csv", "name,2019,2020,2021,note\nA,1,5,9,x\nB,2,15,9,y\nC,3,25,9,z\n")
    words = "--fold", "2019..2020", "--calculate", "v=value"
    assert read_sheet("t.csv", *words, "--where", "key=2020")[0] == CLEAN
    assert labels_of("t.csv", "key", *words) == ["2019", "2020"] * 3
    assert labels_of("t.csv", "2021", *words) == ["9"] * 6
    assert 'no column "2030"' in refusal("sheet", "t.csv", *SMALL_SHEET, "--fold", "2019..2030")
    assert "1960..2022" in refusal("sheet", "t.csv", *SMALL_SHEET, "--fold", "2019", status=2)


def test_geojson_features_have_their_properties_as_columns():
    features = [
        {
            "type": "Feature",
            "properties": {"name": name, "v": 10 * level - 5, "type": "town"},
            "geometry": {"type": "Point", "coordinates": [level, 50]},
        }
        for name, level in CLEAN
    ]
    write("t.geojson", {"type": "FeatureCollection", "features": features})
    assert (
        read_sheet("t.geojson")[0] == read_sheet("t.geojson", label="properties.name")[0] == CLEAN
    )
    assert labels_of("t.geojson", "geometry.lon") == ["1", "2", "3"]
    assert labels_of("t.geojson", "type") == ["town"] * 3


@pytest.mark.parametrize("mark", [";", ",", "\t"])
def test_eurostat_as_a_spreadsheet_saves_it(mark):
    rows = [["unit,name\\time", "v "], ["PC,A", "5 p"], ["", ""], ["PC,B", "15"], ["PC,C", "25"]]
    text = "".join(mark.join(f'"{cell}"' for cell in row) + "\r\n" for row in rows)
    assert read_sheet(write("t.csv", text))[0] == CLEAN
