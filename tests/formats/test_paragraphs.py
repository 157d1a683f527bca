import re
from pathlib import Path

import pytest

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.paragraphs import catalogue
from ladsim_gui.formats.paragraphs.citations import find_citations

REQUIREMENTS = Path(__file__).resolve().parents[3] / "shared" / "requirements"
needs_the_texts = pytest.mark.skipif(
    not REQUIREMENTS.is_dir(), reason="the texts are not beside this checkout"
)


@pytest.mark.parametrize(
    ("prose", "found"),
    [
        ("It ends (LAD.260, .270).", {"LAD.260": "LAD.260", ".270": "LAD.270"}),
        ("LAD.410 and .420", {"LAD.410": "LAD.410", ".420": "LAD.420"}),
        ("AMC1 LAD.350(c)(1), LAD.130", {"AMC1 LAD.350(c)(1)": "AMC1 LAD.350", "LAD.130": "LAD.130"}),
        ("CS ACNS.E.LAD.270.", {"CS ACNS.E.LAD.270": "LAD.270"}),
        ("GM1 ACNS.E.LAD.110", {"GM1 ACNS.E.LAD.110": "GM1 LAD.110"}),
        ("Spec 16 2.3.2(b), 2.6.", {"Spec 16 2.3.2(b)": "Spec 16 2.3.2", "2.6": "Spec 16 2.6"}),
        ("Spec 16 2.2.2, 121.5 MHz", {"Spec 16 2.2.2": "Spec 16 2.2.2"}),
        ("GADSS 4.22, 5 minutes on", {"GADSS 4.22": "GADSS 4.22"}),
        ("Annex 6, Attachment K, 1.2", {"Annex 6, Attachment K, 1.2": "Annex 6 Attachment K 1.2"}),
        ("by Annex 6 Part I, 6.18.1.", {"Annex 6 Part I, 6.18.1": "Annex 6 6.18.1"}),
        ("Annex 11 5.2, IAMSAR Vol. II", {"Annex 11 5.2": "Annex 11", "IAMSAR Vol. II": "IAMSAR"}),
        ("LAD456 is GLAD.270 to see Annex 60", {}),
    ],
)
def test_citations_are_found_as_people_write_them(prose, found):
    assert {prose[each.start : each.end]: each.id for each in find_citations(prose)} == found


def test_every_id_is_a_citation_of_itself_and_of_nothing_else():
    listed = [each for text in catalogue.texts() for each in text.paragraphs]
    assert [catalogue.cited_in([each.id]) for each in listed] == [[each] for each in listed]


def test_a_heading_stands_for_the_paragraphs_under_it():
    assert [each.id for each in catalogue.cited_in(["Annex 6 6.18"])] == [f"Annex 6 6.18.{n}" for n in "123"]
    assert catalogue.cited_in(["GADSS 4.2, LAD.27"]) == []


def test_a_search_puts_numbers_and_titles_before_mentions():
    assert catalogue.search("270")[0].id == "LAD.270"
    assert catalogue.search("RESTRAINING pin")[0].id == "Spec 16 3.2.8"
    assert catalogue.search("no such words here") == []


def test_a_paragraph_that_is_neither_seen_nor_excused_is_refused(tmp_path):
    path = tmp_path / "text.toml"
    path.write_text(
        'format_version = 1\ntitle = "T"\nabout = "A"\nparagraphs = [{id="X 1", title="T", says="S"}]'
    )
    with pytest.raises(InputError, match="X 1 needs 'seen' or 'left_out'"):
        catalogue.read_text_entry(path)


def source(name):
    return (REQUIREMENTS / name).read_text(encoding="utf-8")


@needs_the_texts
def test_every_numbered_paragraph_of_the_texts_is_listed():
    easa = re.findall(
        r"(?:^|\*\*)(?:CS|((?:AMC|GM)\d)) ACNS\.E\.(LAD\.\d+)", source("easa-cs-acns-lad.txt"), re.M
    )
    spec = re.findall(r"^(?:- )?(\d(?:\.\d)*) (?!December)", source("caa-spec-16-adelt.txt"), re.M)
    gadss_table = source("arinc-adt-requirements.txt").partition("2.1.3  ICAO GADSS")[2]
    gadss = re.findall(r"^\t(\d\.[\d.]+)$", gadss_table, re.M)
    ids = {" ".join(each).strip() for each in easa}
    ids |= {f"Spec 16 {each}" for each in spec} | {f"GADSS {each}" for each in gadss}
    assert [name for name in ids if not catalogue.meant_by(name)] == []
    assert {name for name in catalogue.paragraphs() if re.search(r"LAD\.|Spec 16|GADSS", name)} <= ids


@needs_the_texts
def test_the_explanations_are_not_copied_from_the_texts():
    def runs_of_8_words(text):
        words = re.findall(r"[a-z]+", text.lower())
        return {" ".join(words[at : at + 8]) for at in range(len(words) - 7)}

    published = set().union(*(runs_of_8_words(source(path.name)) for path in REQUIREMENTS.glob("*.txt")))
    assert [
        run for each in catalogue.paragraphs().values() for run in runs_of_8_words(each.says) & published
    ] == []
