"""The peer of a map from one command: choropleth.py TABLE BOUNDARIES LAYER CRS WIDTH HEIGHT.
It is handed a table that is already joined, and draws no glyphs and no labels."""
import sys

import geopandas
import pandas
from matplotlib.figure import Figure

DPI = 192


def main(table: str, boundaries: str, layer: str, crs: str, width: str, height: str) -> None:
    regions = geopandas.read_file(boundaries, layer=layer).set_crs(4326).to_crs(crs)
    rows = pandas.read_csv(table, dtype={"id": str})
    figure = Figure(figsize=(int(width) / DPI, int(height) / DPI), dpi=DPI)
    regions.merge(rows, on="id").plot("value", ax=figure.subplots(), legend=True, edgecolor="white")
    figure.savefig("peer.png")


if __name__ == "__main__":
    main(*sys.argv[1:])
