"""Sums, changes and rates, against arithmetic done by hand."""
import csv
from collections import Counter
from pathlib import Path

import pytest

from support import levels_of, refusal, report, run, write

SMALL = "--icon", "heart", "--dpi", 30, "-o", "out.svg"


def levels(table, encoding, *options):
    result = report("map", write("t.csv", table), *SMALL, "--encode", encoding, *options)
    return dict(zip((row["key"] for row in result["rows"]), levels_of(result, "amplitude")))


@pytest.mark.parametrize(
    "op, value", [("sum", 12), ("mean", 4), ("median", 2), ("min", 1), ("max", 9)]
)
def test_the_rows_of_a_place_merge_whatever_its_spelling(op, value):
    table = "country,v\nSpain,1\nESP,9\nSpanien,2\nItaly,\nFrance,100\n"
    found = levels(table, f"amplitude=v:{value},{value + 0.01}", "--aggregate", op)
    assert found == {"ESP": 2, "ITA": None, "FRA": 3}


def test_a_total_is_not_added_to_its_parts_in_silence():
    table = write("t.csv", "geo,sex,v\nES,F,1\nES,M,2\nES,T,3\nIT,F,1\nIT,M,1\nIT,T,2\n")
    words = "map", table, *SMALL, "--encode", "amplitude=v"
    assert '("T") seems to be a total' in run(*words, "--aggregate", "sum").stderr
    assert "total" not in run(*words, "--aggregate", "sum", "--filter", "sex != 'T'").stderr


LONG = "Entity,Year,v\nSpain,2000,10\nSpain,2020,8\nItaly,2000,10\nItaly,2020,15\nMalta,2020,1\n"


def test_a_change_over_time_from_a_long_table():
    options = "--pivot", "Year=v", "--calculate", "change=[2020] - [2000]"
    assert levels(LONG, "amplitude=change:-2,5", *options) == {"ESP": 2, "ITA": 3, "MLT": None}
    assert "Year=2020" in refusal("map", "t.csv", *SMALL, "--encode", "amplitude=v")


@pytest.mark.parametrize(
    "people",
    [
        "code,heads\nITA,3\nESP,4\n",
        "Code,Year,heads\nESP,2020,4\nESP,2000,1\nITA,2000,30\nITA,2020,3\n",
    ],
)
def test_a_rate_by_a_second_table(people):
    options = "--where", "Year=2020", "--lookup", write("p.csv", people), "--calculate", "r=v/heads"
    assert levels(LONG, "amplitude=r:2,5", *options) == {"ESP": 2, "ITA": 3, "MLT": None}


def test_a_second_table_with_two_rows_for_a_place_is_refused():
    options = "--where", "Year=2020", "--lookup", write("p.csv", "code,heads\nITA,3\nITA,4\n")
    words = "map", write("t.csv", LONG), *SMALL, "--encode", "amplitude=heads", *options
    assert "p.csv: lines 2 and 3" in refusal(*words)


def test_a_rate_by_the_built_in_population():
    """In millions, Malta has about 0.5, Spain 48 and China 1,400."""
    table = "country,v\nMalta,1000000\nSpain,1000000\nChina,1000000\n"
    found = levels(table, "amplitude=r:0.018,0.024", "--calculate", "r=v/population")
    assert found == {"MLT": 3, "ESP": 2, "CHN": 1}
    assert "Unicode CLDR" in Path("out.svg").read_text()


def test_the_us_census():
    table = (
        '"GEO_ID","NAME","B19013_001E",\n'
        '"Geography","Geographic Area Name","Estimate!!Median household income",\n'
        '"0400000US01","Alabama","50000",\n"0400000US04","Arizona","250,000+",\n'
        '"0400000US05","Arkansas","-666666666",\n"0400000US06","California","2,500-",\n'
    )
    found = levels(table, "amplitude=B19013_001E:2501,250000")
    assert found == {"01": 2, "04": 3, "05": None, "06": 1}
    assert ">Median household income<" in Path("out.svg").read_text()


def test_johns_hopkins_provinces_add_up(corpus):
    path = corpus / "tables/time_series_covid19_deaths_global.csv"
    sums = Counter()
    for row in csv.DictReader(path.open()):
        sums[row["Country/Region"]] += int(row["12/31/21"])
    low, high = sums["China"], sums["Canada"]
    encoding = "--encode", f"amplitude=12/31/21:{low},{high}"
    rows = report("map", path, *SMALL, *encoding, "--aggregate", "sum")["rows"]
    assert len(rows) > 190
    for row in rows:
        total = sums[row["table_key"]]
        assert row["levels"]["amplitude"] == 1 + (total >= low) + (total >= high)
