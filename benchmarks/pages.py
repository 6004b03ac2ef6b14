"""Maps and batches, against Pillow and a geopandas script; and large tables."""
import gzip
import json
import random
import sys
import time
from pathlib import Path

import geopandas
import pandas
from matplotlib.figure import Figure
from PIL import Image

from timing import CORPUS, HELPERS, PROGRAM, ROOT, cost, table

DAYS = CORPUS / "tables/rki-icu-states-daily.csv"
STATES = CORPUS / "regions/germany-states-bkg.geojson"
PEER_PAGES = 12


def pillow_seconds(pages: list[Path]) -> float:
    pictures = [Image.open(page).copy() for page in pages]
    start = time.perf_counter()
    for picture in pictures:
        picture.save("peer.png")
    return (time.perf_counter() - start) / len(pages)


def geopandas_seconds(width: int, height: int) -> float:
    states = geopandas.read_file(STATES).dissolve("ARS").to_crs(25832)
    days = pandas.read_csv(DAYS, dtype={"bundesland_id": str})
    places = states.representative_point()
    start = time.perf_counter()
    for day in days["datum"].unique()[-PEER_PAGES:]:
        values = days[days["datum"] == day].groupby("bundesland_id")["faelle_covid_aktuell"].sum()
        figure = Figure(figsize=(width / 300, height / 300), dpi=300)
        axes = figure.subplots()
        states.plot(ax=axes, color="#eee", edgecolor="#999")
        axes.scatter(places.x, places.y, s=values.reindex(places.index).fillna(0))
        axes.set_title(day)
        figure.savefig("peer.png")
    return (time.perf_counter() - start) / PEER_PAGES


def batch() -> list[list[object]]:
    words = (
        PROGRAM,
        "map",
        DAYS,
        "--regions",
        STATES,
        "--join",
        "bundesland_id=ARS",
        "--icon",
        "virus",
        "--encode",
        "amplitude=faelle_covid_aktuell:50,300",
        "--encode",
        "frequency=intensivbetten_frei:100,400",
        "--title",
        "{datum}",
        "--each",
        "datum",
        "-o",
        "days/{datum}.png",
    )
    tenth, whole = cost(*words, "--shard", "1/10", rounds=1), cost(*words, rounds=1)
    pages = sorted(Path("days").glob("*.png"))
    each, (width, height) = whole.seconds / len(pages), Image.open(pages[0]).size
    pillow = pillow_seconds(pages[:: len(pages) // PEER_PAGES])
    return [
        [f"{len(pages)} daily maps of {width} × {height} px", whole],
        ["A tenth of them", tenth],
        ["Pillow only saving those pixels", f"{pillow / each:.1f} times as long a page"],
        [
            "geopandas and matplotlib, plain markers",
            f"{geopandas_seconds(width, height) / each:.1f} times as long a page",
        ],
    ]


def against_geopandas(
    name: str, table: Path, column: str, peer: tuple[str, str, str]
) -> list[object]:
    """`peer` is the file of built-in boundaries, its layer, and a projection."""
    words = "--icon", "heart", "--encode", f"amplitude={column}", "-o", "a.png"
    own = cost(PROGRAM, "map", table, *words, "--report", "a.json", rounds=5)
    rows = json.loads(Path("a.json").read_text())["rows"]
    pandas.DataFrame(
        {"id": row["key"], "value": row["levels"]["amplitude"]} for row in rows
    ).to_csv("joined.csv")
    packed = ROOT / f"assets/places/{peer[0]}.topojson.gz"
    Path("b.topojson").write_bytes(gzip.decompress(packed.read_bytes()))
    script = sys.executable, ROOT / "benchmarks/choropleth.py", "joined.csv", "b.topojson"
    other = cost(*script, *peer[1:], *Image.open("a.png").size)
    return [name, f"{own}; geopandas takes {other.seconds / own.seconds:.1f} times as long"]


def published_maps() -> list[list[object]]:
    design = json.loads((ROOT / "assets/examples/us-counties.wavicon.json").read_text())
    pandas.DataFrame(design["data"]["rows"]).to_csv("counties.csv", index=False)
    return [
        against_geopandas(
            "The world, from the World Bank's download",
            CORPUS / "tables/API_SP.DYN.TFRT.IN_DS2_en_csv_v2.csv",
            "2020",
            ("world", "countries", "EPSG:8857"),
        ),
        against_geopandas(
            "The US counties",
            Path("counties.csv"),
            "rate",
            ("us-counties", "counties", "EPSG:5070"),
        ),
    ]


def write_rows(count: int) -> Path:
    dice, path = random.Random(1), Path(f"{count}.csv")
    path.write_text(
        "id,lon,lat,cases,share\n"
        + "".join(
            f"{i:07},{dice.uniform(6, 15):.5f},{dice.uniform(47, 55):.5f},{dice.randrange(5000)},{dice.random():.4f}\n"
            for i in range(count)
        )
    )
    return path


def measure() -> str:
    rows: list[list[object]] = [
        [
            "A dashboard of four maps" + name,
            cost(
                PROGRAM,
                "render",
                ROOT / "assets/demo/dashboard.wavicon.json",
                "--backend",
                backend,
                "-o",
                "a.png",
            ),
        ]
        for name, backend in (("", "cpu"), (", OpenGL", "gl"))
    ]
    rows.append(
        [
            "The districts on one map",
            cost(
                PROGRAM,
                "map",
                CORPUS / "tables/districts-4days-2021-11.tsv",
                "--where",
                "Date=2021-11-29",
                "--regions",
                CORPUS / "regions/germany-districts-bkg.geojson",
                "--join",
                "LK_ID=ARS",
                "--icon",
                "virus",
                "--encode",
                "amplitude=Cases",
                "-o",
                "a.png",
            ),
        ]
    )
    rows += published_maps() + batch()
    for count in 10_000, 100_000:
        rows.append(
            [
                f"{count:,} points on a map",
                cost(
                    PROGRAM,
                    "map",
                    write_rows(count),
                    "--lon",
                    "lon",
                    "--lat",
                    "lat",
                    "--icon",
                    "virus",
                    "--encode",
                    "amplitude=cases",
                    "--width",
                    1000,
                    "--dpi",
                    100,
                    "-o",
                    "a.png",
                    rounds=1,
                ),
            ]
        )
    for count in 100_000, 1_000_000:
        path = write_rows(count)
        rows.append(
            [
                f"{count:,} rows ({path.stat().st_size / 1e6:.0f} MB) read, two columns classed",
                cost(HELPERS / "table_rows", path, "cases", "share"),
            ]
        )
    return table(["Job", "Cost"], rows)
