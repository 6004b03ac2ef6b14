import pytest

from support import SMALL_SHEET, labels_of, read_sheet, refusal, write

TABLE = """name,v,w,day,serial,2010,2020,0-14,7day,v-w
A,5,1,30/11/2020,44165,100,105,1,1,0
B,15,,01/01/2021,44197,100,115,1,2,0
C,25,0,30/11/2021 18:00,44530,100,125,1,3,0
"""


def values(expression):
    return labels_of(write("t.csv", TABLE), "x", "--calculate", f"x={expression}")


@pytest.mark.parametrize(
    "expression, expected",
    [
        ("10 < v < 20", "0,1,0"),
        ("30 > v >= 15 > 0", "0,1,1"),
        ("(10 < v) < 20", "1,1,1"),
        ("20 < v < w", "0,0,0"),
        ("v > 10 or w > 0", "1,1,1"),
        ("v > 20 OR w > 0", "1,,1"),
        ("v < 10 and w > 0", "1,0,0"),
        ("v > 10 && w > 0", "0,,0"),
        ("v > 10 ? v : w", "1,15,25"),
        ("w > 0 ? 1 : 2", "1,,2"),
        ("max(v, w) > 0 or min(w, v) > 0 or sign(w) == 0", "1,,1"),
        ("v / 50 + 0.2 == 0.3", "1,0,0"),
        ("v > '10'", "0,1,1"),
        ("'2021-01-01' <= day < '2021-06'", "0,1,0"),
        ("day >= '2021'", "0,1,1"),
        ("day <= '2021'", "1,1,1"),
        ("day > '2020'", "0,1,1"),
        ("day == '2021-11'", "0,0,1"),
        ("'2020-12' < day <= '2021-11-30'", "0,1,1"),
        ("day > '2021-11-30 17:59'", "0,0,1"),
        ("serial == '44197' or v - w == 4", "1,1,0"),
        ("1 + 2 * name == 'B'", "1,3,1"),
        ("[2020] - [2010] + 2010.0", "2015,2025,2035"),
        ("7day * 1e+1", "10,20,30"),
        ("year(day + 1) - year(serial - 25569)", "0,0,0"),
    ],
)
def test_values(expression, expected):
    assert values(expression) == expected.split(",")


@pytest.mark.parametrize(
    "expression, said",
    [
        ("2020-2010", "[2020]"),
        ("[2020] / 2010", "[2010]"),
        ("2020 > 110", "[2020]"),
        ("v * 0-14", "[0-14]"),
        ("year(serial)", '"serial" holds numbers, not dates'),
        ("serial > '2021-01-01'", '"serial" holds numbers, not dates'),
        ("day > 2021-01-01", "quotation marks"),
        ("2021 <= day", "quotation marks"),
        ("day > '31/12/2020'", "year first"),
        ("v == 5 or 15", "15 alone is no condition"),
        ("0 < v < '20'", "both"),
        ("v-w", "[v-w]"),
        ("100 * v / sum(v)", "cannot reach other rows"),
        ("round(v, 1)", "takes one value"),
        ("v > 10%", "write 15% as 15"),
        ("v =< 5", "not a comparison"),
        ("v > 1,5", "decimals with a point"),
        ("(" * 101 + "v" + ")" * 101, "nested"),
    ],
)
def test_slips_are_refused(expression, said):
    table = write("t.csv", TABLE)
    assert said in refusal("sheet", table, *SMALL_SHEET, "--calculate", f"x={expression}")


def test_a_bound_that_is_also_a_column_is_a_number():
    rows, warned = read_sheet(write("t.csv", TABLE), "--filter", "[2020] < 2010")
    assert len(rows) == 3 and "2010 was taken as a number" in warned


@pytest.mark.parametrize(
    "option, text, said",
    [
        ("--filter", "name != 'a'", 'no row has exactly "a"'),
        ("--calculate", "x=v / w", "1 row, as"),
    ],
)
def test_warnings(option, text, said):
    assert said in read_sheet(write("t.csv", TABLE), option, text)[1]
