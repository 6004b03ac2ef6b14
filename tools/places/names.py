"""The codes and names of places, from Debian's iso-codes and unicode-cldr-core."""
import gettext
import json
import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

CLDR = Path("/usr/share/unicode/cldr/common")
PAGE_LANGUAGES = "en", "de", "fr", "es"
OTHER_LANGUAGES = "it pt nl pl cs sk sv da no fi hu ro el tr ru uk ar id zh ja ko".split()

# The UN's numbers for the continents, and the countries that European statistics cover besides.
CONTINENTS = {
    "africa": ["002"],
    "asia": ["142"],
    "europe": ["150", "TR", "CY", "GE", "AM", "AZ"],
    "north-america": ["021", "013", "029"],
    "oceania": ["009"],
    "south-america": ["005"],
}
# In the order of their official numbers, each with the last character of its NUTS code.
GERMAN_STATES = "SHF HH6 NI9 HB5 NWA HE7 RPB BW1 BY2 SLC BE3 BB4 MV8 SND STE THG".split()
# In place of CLDR's, which are long, out of date or misspelt.
OWN_LABELS = {
    "BA": [
        "Bosnia & Herzegovina",
        "Bosnien-Herzegowina",
        "Bosnie-Herzégovine",
        "Bosnia y Herzegovina",
    ],
    "CD": ["DR Congo", "DR Kongo", "RD Congo", "RD Congo"],
    "CG": ["Rep. of the Congo", "Rep. Kongo", "Rép. du Congo", "Rep. del Congo"],
    "TR": ["Türkiye", "Türkei", "Turquie", "Turquía"],
    "DE-HE": ["Hesse", "Hessen", "Hesse", "Hesse"],
    "US-DC": ["D.C."] * 4,
}


@dataclass
class Place:
    kind: str
    key: str
    abbreviation: str
    labels: list[str]
    groups: list[str] = field(default_factory=list)
    population: str = ""
    codes: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    translations: list[str] = field(default_factory=list)

    def line(self) -> str:
        """As src/data/places/gazetteer.c reads it."""
        names = set(self.names) - {self.labels[0]}
        lists = self.groups, self.codes, names, set(self.translations) - names - set(self.labels)
        labels = self.labels + [""] * (len(PAGE_LANGUAGES) - len(self.labels))
        cells = [self.kind, self.key, self.abbreviation, self.population, *labels]
        return "\t".join(cells + ["|".join(sorted(set(own))) for own in lists])


def iso(part: str) -> list[dict[str, str]]:
    path = Path(f"/usr/share/iso-codes/json/iso_{part}.json")
    return list(json.loads(path.read_text())[part])


@cache
def cldr_names(folder: str, language: str) -> dict[str, dict[str, str]]:
    """For each code, its name under "" and its alternatives under theirs."""
    names: dict[str, dict[str, str]] = {}
    path = CLDR / folder / f"{language}.xml"
    for own in ElementTree.parse(path).iter("territory" if folder == "main" else "subdivision"):
        if own.text and own.text != "↑↑↑":
            names.setdefault(own.attrib["type"], {})[own.get("alt", "")] = own.text
    return names


def country_label(code: str, language: str) -> str:
    names = cldr_names("main", language)[code]
    short = names.get("short", "")
    return re.sub(r" \(.*\)", "", short if re.search("[a-z]{3}", short) else names[""])


def countries() -> list[Place]:
    facts = ElementTree.parse(CLDR / "supplemental/supplementalData.xml")
    parts = {
        own.attrib["type"]: own.attrib["contains"].split()
        for own in facts.iterfind("territoryContainment/group")
        if "status" not in own.attrib
    }
    people = {
        own.attrib["type"]: own.attrib["population"]
        for own in facts.iterfind("territoryInfo/territory")
    }

    def holds(areas: list[str], code: str) -> bool:
        return any(area == code or holds(parts.get(area, []), code) for area in areas)

    lines = Path(__file__).with_name("spellings.tsv").read_text().splitlines()[1:]
    spellings = {line.split("\t")[0]: line.split("\t")[1].split("|") for line in lines}
    catalogues = [gettext.translation("iso_3166-1", languages=[own]) for own in PAGE_LANGUAGES[1:]]
    places = []
    for entry in iso("3166-1") + [{"alpha_2": "XK", "alpha_3": "XKX", "name": "Kosovo"}]:
        code, key = entry["alpha_2"], entry["alpha_3"]
        labels = OWN_LABELS.get(code) or [country_label(code, own) for own in PAGE_LANGUAGES]
        place = Place("country", key, key, labels, population=people.get(code, ""))
        place.groups = [
            name for name, areas in CONTINENTS.items() if holds(areas, code) and code != "AQ"
        ]
        official = [entry[own] for own in ("name", "official_name", "common_name") if own in entry]
        extra = spellings.get(key, [])
        place.codes = [code, entry.get("numeric", code)]
        place.codes += [own for own in extra if re.fullmatch("[A-Z_]+", own)]
        place.names = official + list(cldr_names("main", "en")[code].values()) + extra
        place.translations = [own.gettext(name) for own in catalogues for name in official]
        for language in *PAGE_LANGUAGES[1:], *OTHER_LANGUAGES:
            names = cldr_names("main", language).get(code, {})
            place.translations += [name for alt, name in names.items() if alt != "short"]
        places.append(place)
    return places


def state(kind: str, key: str, entry: dict[str, str], name: str) -> Place:
    code = entry["code"].replace("-", "").lower()
    found = [cldr_names("subdivisions", own).get(code, {}).get("", name) for own in PAGE_LANGUAGES]
    labels = OWN_LABELS.get(entry["code"]) or [
        re.sub(r" \(.*\)|^(État|Estado) de ", "", own) for own in found
    ]
    codes = [entry["code"], entry["code"][3:]]
    return Place(kind, key, codes[1], labels, codes=codes, names=[name, entry["name"]])


def german_states() -> list[Place]:
    entries = {own["code"]: own for own in iso("3166-2")}
    places = []
    for number, letters in enumerate(GERMAN_STATES, 1):
        entry = entries[f"DE-{letters[:2]}"]
        place = state("germany-state", f"{number:02}", entry, entry["name"])
        place.labels[1] = entry["name"]
        place.codes.append(f"DE{letters[2]}")
        place.names.append(entry["name"].replace("ü", "ue"))
        places.append(place)
    return places


def us_states(names: dict[str, str]) -> list[Place]:
    """`names` has the Census Bureau's, by FIPS code."""
    entries = {own["name"]: own for own in iso("3166-2") if own["code"].startswith("US-")}
    iso_names = {"69": "Northern Mariana Islands", "78": "Virgin Islands, U.S."}
    places = []
    for key, name in names.items():
        label = iso_names["69"] if key == "69" else name.replace("United States", "U.S.")
        place = state("us-state", key, entries[iso_names.get(key, name)], label)
        place.names += [name] + {"11": ["Washington DC"], "78": ["Virgin Islands"]}.get(key, [])
        places.append(place)
    return places
