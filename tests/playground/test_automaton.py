"""The picture of the automaton, and the walk on it."""
import json
import subprocess

import pytest
from browser import BUILD


@pytest.fixture
def choose(page):
    def choose(value):
        page.click(f"#automaton option[value={value}]")

    yield choose
    choose("derivatives")
    choose("match")


def current(page):
    return page.texts(".state.current text")


@pytest.mark.parametrize("construction, command", [
    ("derivatives", ["dfa"]), ("partial", ["nfa"]), ("minimal", ["dfa", "--minimal"])])
def test_the_picture_has_the_states_of_arex_tool(page, choose, construction, command):
    page.show(pattern="ca+t", text="cot", k=1)
    choose(construction)
    tool = subprocess.run([BUILD / "arex-tool", *command, "--json", "-1", "ca+t"], check=True,
                          capture_output=True)
    states = json.loads(tool.stdout)["states"]
    assert page.texts(".state title") == [state["label"] for state in states]
    assert page.texts(".edge title") == [edge["label"] for state in states
                                         for edge in state["edges"]]
    assert "NaN" not in page.find("#picture").get_property("innerHTML")
    places = page.evaluate("[...document.querySelectorAll('.state')].map(state => "
                           "state.getAttribute('transform'))")
    assert len(set(places)) == len(states)


def test_the_walk_reads_the_chosen_match(page, choose):
    page.show(pattern="é😀+b", text="é😀b É😀😀Bx", flags="icase")
    page.click("#next")
    walk = [current(page)]
    for _ in range(4):
        assert "accepts" not in page.text("#walk-note")
        page.click("#step")
        walk.append(current(page))
        assert len(page.texts(".edge.taken")) == 1
    assert walk == [["0"], ["1"], ["2"], ["2"], ["3"]] and "accepts" in page.text("#walk-note")
    assert page.texts("#tape .read") == list("É😀😀B")
    page.click("#step")
    assert current(page) == [] and page.text("#walk-note").startswith("No edge reads x")
    page.click("#back")
    assert current(page) == ["3"]
    choose("text")
    assert current(page) == ["0"] and page.texts("#tape span")[0] == "é"


def test_a_large_dfa_gives_way_to_the_nfa_and_that_to_a_message(page):
    page.show(pattern="[ab]*a[ab]{9}", text="aaaaaaaaaa")
    assert "partial derivatives" in page.text("#automaton-note") and len(page.texts(".state")) == 11
    page.click("#step")
    page.click("#step")
    assert len(current(page)) == 3
    page.show(pattern="a{100}", text="a" * 100)
    assert "not drawn" in page.text("#automaton-note") and page.texts(".state") == []
    assert len(page.texts("mark")) == 1


def test_an_empty_language_has_no_picture(page):
    page.show(pattern="(*and:a,b)", text="ab")
    assert "no states" in page.text("#automaton-note")
