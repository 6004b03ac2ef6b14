"""Tables that find their own regions. Codes and names are those of ISO 3166 and the US Census."""
import json
from pathlib import Path

import pytest

from support import ROOT, levels_of, refusal, report, run, squares, write

SMALL = "--icon", "heart", "--encode", "amplitude=v:3,7", "--dpi", 30, "-o", "out.svg"


def table_of(keys, header="place"):
    return write("t.csv", f"{header},v\n" + "".join(f'"{key}",1\n' for key in keys))


def joined(keys, *options, header="place"):
    """Each key's region, and the warnings as one text."""
    result = report("map", table_of(keys, header), *SMALL, *options)
    regions = {row["table_key"]: row["key"] for row in result["rows"]}
    assert set(result["unmatched_rows"]) == set(keys) - set(regions)
    return regions, "\n".join(result["warnings"])


def test_names_as_publishers_write_them():
    wanted = {
        "Congo, Dem. Rep.": "COD",
        "Congo (Brazzaville)": "COG",
        "Korea, Rep.": "KOR",
        "Korea, Dem. People's Rep.": "PRK",
        "Niger": "NER",
        "Nigeria": "NGA",
        "Turkiye": "TUR",
        "Ivory Coast": "CIV",
        "Burma": "MMR",
        "Taiwan*": "TWN",
        "Viet Nam": "VNM",
        "Iran (Islamic Republic of)": "IRN",
        "Vereinigte Staaten": "USA",
        "Pays-Bas": "NLD",
        "Alemania": "DEU",
        "Micronesia (Fed. States of)": "FSM",
    }
    totals = "World", "Euro area", "Southern Africa", "Micronesia"
    regions, warnings = joined([*wanted, *totals])
    assert regions == wanted
    assert 'the column "place" to the built-in boundaries world' in warnings
    assert '"World", "Euro area"' in warnings


@pytest.mark.parametrize(
    "header, keys",
    [
        ("code", ["GRC", "GBR", "NAM", "BRA"]),
        ("code", ["GR", "GB", "NA", "BR"]),
        ("geo", ["EL", "UK", "NA", "BR"]),
        ("M49", ["300", "826", "516", "76"]),
    ],
)
def test_codes(header, keys):
    assert list(joined(keys, header=header)[0].values()) == ["GRC", "GBR", "NAM", "BRA"]


def test_a_name_of_two_places_is_never_guessed():
    regions, warnings = joined(["Congo", "Korea", "Brazil", "Japan", "Kenya"])
    assert set(regions) == {"Brazil", "Japan", "Kenya"}
    assert '"Congo" is doubtful' in warnings and '"Korea" is doubtful' in warnings
    assert joined(["Congo", "DR Congo", "Brazil"])[0]["Congo"] == "COG"


def test_georgia_follows_its_company():
    assert joined(["Georgia", "Texas", "Ohio"])[0]["Georgia"] == "13"
    assert joined(["Georgia", "Armenia", "Iran"])[0]["Georgia"] == "GEO"
    assert "--regions" in refusal("map", table_of(["GA", "AL", "DE"]), *SMALL, status=2)


@pytest.mark.parametrize(
    "regions, keys",
    [
        ("europe", ["Portugal", "Finland", "Greece"]),
        ("africa", ["Mali", "Kenya", "Lesotho"]),
        ("asia", ["Japan", "Nepal", "Oman"]),
        ("north-america", ["Canada", "Cuba", "Panama"]),
        ("south-america", ["Chile", "Peru", "Guyana"]),
        ("oceania", ["Fiji", "New Zealand", "Samoa"]),
        ("world", ["Fiji", "Peru", "Mali"]),
        ("us-states", ["Alaska", "HI", "Maine"]),
        ("germany-states", ["Bayern", "Lower Saxony", "Thueringen"]),
    ],
)
def test_each_built_in_set_is_found_and_credited(regions, keys):
    result = report("map", table_of(keys), *SMALL)
    assert result["join"]["regions"] == regions
    assert [row["shown"] for row in result["rows"]] == [True] * 3
    assert ("US Census" if regions == "us-states" else "Natural Earth") in Path(
        "out.svg"
    ).read_text()


@pytest.mark.parametrize(
    "table",
    [
        "fips,v\n1001,1\n24510,5\n24005,9\n",
        "GEO_ID,v\n0500000US01001,1\n0500000US24510,5\n0500000US24005,9\n",
        'name,v\n"Autauga County, Alabama",1\n"Baltimore city, MD",5\n"Baltimore County, MD",9\n',
        "county,state,v\nAutauga,Alabama,1\nBaltimore City,Maryland,5\nBaltimore County,Maryland,9\n",
        "STATE,COUNTY,v\n01,001,1\n24,510,5\n24,005,9\n",
    ],
)
def test_counties(table):
    result = report("map", write("t.csv", table), *SMALL)
    assert [row["key"] for row in result["rows"]] == ["01001", "24510", "24005"]
    assert levels_of(result, "amplitude") == [1, 2, 3]


def regions_with(**properties):
    count = len(next(iter(properties.values())))
    regions = squares(range(count))
    for index, feature in enumerate(regions["features"]):
        feature["properties"] = {name: values[index] for name, values in properties.items()}
    return write("r.json", regions)


def test_a_files_property_is_found_and_its_gaps_are_filled():
    file = regions_with(ISO_A3=["-99", "-99", "DEU"], NAME=["France", "Norway", "Germany"])
    for options in [], ["--join", "place"], ["--join", "place=ISO_A3"]:
        regions, _ = joined(["FRA", "NOR", "DEU"], "--regions", file, *options)
        assert len(set(regions.values())) == 3 and "-99" not in regions.values()


def test_doubts_are_told():
    names = [f"Town {letter}" for letter in "ABCDEFGH"] + ["Kassel", "Kassel"]
    warnings = joined(["Kassel", "Town A"], "--regions", regions_with(name=names))[1]
    assert 'several features have the name "Kassel"' in warnings
    assert "doubtful" not in joined(["Town B", "Town A"], "--regions", "r.json")[1]
    table = write("t.csv", "code,name,v\nAUT,Australia,1\nDEU,Germany,1\nFRA,France,1\n")
    assert "doubtful: on line 2" in run("map", table, *SMALL).stderr


def test_a_table_without_places_is_refused():
    assert "--regions" in refusal("map", table_of(["apples", "pears"]), *SMALL, status=2)


def test_a_saved_design_draws_the_same_page():
    table = table_of(["Peru", "Chile", "Brazil"])
    options = "--encode fill=v --palette greens --language es --scale-bar km --priority v".split()
    options += "--inset", "Andes=Peru,Chile", "--note", "Brazil=Grande", "--frame=-85,-57,-30,14"
    run("map", table, *SMALL, *options, "--unit", "v=%", "--save-design", "d.wavicon.json")
    run("render", "d.wavicon.json", "-o", "again.svg")
    assert Path("again.svg").read_bytes() == Path("out.svg").read_bytes()


def test_the_world_banks_download(corpus):
    (path,) = corpus.glob("tables/API_SP*.csv")
    words = "map", path, "--icon", "heart", "-o", "out.svg", "--encode"
    result = report(*words, "amplitude=2020:2.1,4")
    levels = {row["key"]: row["levels"]["amplitude"] for row in result["rows"]}
    assert len(levels) == 216 and (levels["KOR"], levels["EGY"], levels["NER"]) == (1, 2, 3)
    assert "World" in result["unmatched_rows"]
    assert "Fertility rate, total" in Path("out.svg").read_text()
    assert refusal(*words, "amplitude=2022").endswith("take 2021")
    gallery = json.loads((ROOT / "assets/examples/world.wavicon.json").read_text())
    for row in gallery["data"]["rows"]:
        if row["iso"] in levels:
            assert levels[row["iso"]] == 1 + (row["births"] >= 2.1) + (row["births"] >= 4)


def test_eurostat_on_the_nuts_regions(corpus):
    words = "map", corpus / "tables/tgs00010.tsv", "--icon", "heart", "-o", "out.svg"
    words += ("--regions", *corpus.glob("regions/NUTS*"), "--encode", "amplitude=2017:5,10")
    advice = refusal(*words)
    assert "sex=T" in advice and "--aggregate" not in advice
    result = report(*words, "--where", "sex=T")
    levels = {row["key"]: row["levels"]["amplitude"] for row in result["rows"]}
    assert (levels["CZ01"], levels["LV00"], levels["ES43"]) == (1, 2, 3)
    assert "EuroGeographics" in Path("out.svg").read_text()
