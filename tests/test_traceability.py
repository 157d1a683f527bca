import pytest

from scripts.traceability import find_marks, mark_problems, unknown_citations


def test_every_mark_names_a_known_paragraph_and_every_simulated_paragraph_has_a_test():
    assert list(mark_problems(find_marks())) == []


def test_every_paragraph_that_the_product_cites_is_in_the_catalogue():
    assert list(unknown_citations()) == []


def problems_of(root, source):
    (root / "tests").mkdir()
    (root / "tests" / "test_a.py").write_text(source)
    return list(mark_problems(find_marks(root)))


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ('@pytest.mark.proves("LAD.275")\ndef test_it(): pass', "LAD.275, which is not in"),
        ('@pytest.mark.proves("GADSS 3.4")\ndef test_it(): pass', "GADSS 3.4, which is not in"),
        ("@pytest.mark.proves(NAME)\ndef test_it(): pass", "NAME, which is not in"),
        ('@pytest.mark.proves("LAD.020")\ndef test_it(): pass', "listed as not simulated"),
        ('@pytest.mark.proves("LAD.270")\ndef helper(): pass', "must be on a test function"),
    ],
)
def test_a_bad_mark_is_named_with_its_file(tmp_path, source, complaint):
    first = problems_of(tmp_path, source)[0]
    assert first.startswith("tests/test_a.py: ")
    assert complaint in first


def test_a_simulated_paragraph_with_no_test_is_named(tmp_path):
    source = (
        '@pytest.mark.proves("LAD.270(b)")\n'
        '@pytest.mark.parametrize("a", [pytest.param(1, marks=pytest.mark.proves("LAD.250"))])\n'
        "def test_it(a): pass"
    )
    untested = {problem.partition(" is simulated")[0] for problem in problems_of(tmp_path, source)}
    assert untested & {"LAD.250", "LAD.260", "LAD.270", "LAD.020"} == {"LAD.260"}


def test_an_unknown_citation_is_named_with_its_line(tmp_path):
    (tmp_path / "scenarios").mkdir()
    (tmp_path / "scenarios" / "a.toml").write_text('title = "GADSS 3.4"\nsummary = "LAD.260, .265"')
    assert list(unknown_citations(tmp_path)) == ["scenarios/a.toml:2: LAD.265 is not in assets/paragraphs"]
