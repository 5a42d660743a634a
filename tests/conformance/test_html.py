"""The report in HTML, of one run and of several."""
import json
from html.parser import HTMLParser

import pytest
from kit import ROOT, conform, fake, json_lines

OLD_REPORT = ROOT / "tests/compatibility/0.1.0/report.json"
HOSTILE = ("</style></title></code></td>--><script>alert(1)</script><img src=x onerror=alert(1)>"
           "\"' onclick=a&amp;&#60;\x1b\u202e")
VECTORS = [{"op": "best", "pattern": "a", "text": "a!"}, {"op": "best", "pattern": "a", "text": ""},
           {"op": "cost", "pattern": "^", "text": "a"}]


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text, self.rows, self.in_cell = [], "", [], False
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, tuple(attributes)))
        if tag == "tr":
            self.rows.append([])
        if tag in ("th", "td"):
            self.rows[-1].append("")
            self.in_cell = True

    def handle_endtag(self, tag):
        self.in_cell &= tag not in ("th", "td")

    def handle_data(self, data):
        self.text += data
        if self.in_cell:
            self.rows[-1][-1] += data


def run(folder, name, port, vectors=VECTORS):
    (folder / "few.jsonl").write_bytes(json_lines(vectors))
    conform("run", "--corpus", folder / "few.jsonl", "--shrink-time", 0, "--json",
            folder / f"{name}.json", "--html", folder / f"{name}.html", *port)
    return Page((folder / f"{name}.html").read_text(encoding="utf-8"))


def page_of(*reports):
    done = conform("report", *reports)
    assert (done.returncode, done.stderr) == (0, "")
    return Page(done.stdout)


def test_one_port_has_a_row_for_each_profile_and_a_column_for_each_op(tmp_path):
    page = run(tmp_path, "liar", fake("lie"))
    assert page.rows == [["profile", "every op", "best", "cost"],
                         ["literal", "1/2 1 wrong", "1/2 1 wrong", "–"],
                         ["assertions", "1/1", "–", "1/1"]]
    assert "FAIL" in page.text and "misses a match" in page.text and "a!" in page.text


def test_several_ports_have_a_column_each_and_an_old_report_is_read(tmp_path):
    run(tmp_path, "a", fake("honest", name="a", version="1"))
    run(tmp_path, "b", fake("decline", name="b", version="2", ops=["best"]))
    done = conform("report", "--html", tmp_path / "all.html", tmp_path / "a.json",
                   tmp_path / "b.json", OLD_REPORT)
    page = Page((tmp_path / "all.html").read_text())
    assert (done.returncode, done.stdout) == (0, "") and page.rows == [
        ["profile", "a 1", "b 2", "old port 1"],
        ["literal", "2/2", "1/2 1 unsupported", "–"], ["best", "2/2", "1/2 1 unsupported", "–"],
        ["assertions", "1/1", "–", "0/1 1 wrong"], ["cost", "1/1", "–", "?"]]
    assert "refuses a good request" in page.text


@pytest.mark.parametrize("habit", ["refuse", "decline", "crash", "garbage"])
def test_what_a_port_writes_stays_text(tmp_path, habit):
    def page(words):
        vector = {"id": words, "why": words, "op": "best", "pattern": "a", "text": words + "!"}
        return run(tmp_path, "port", fake(habit, name=words, version=words), [vector])

    hostile = page(HOSTILE)
    assert hostile.tags == page("harmless").tags
    assert not {"script", "img", "link", "failure"} & {tag for tag, _ in hostile.tags}
    assert HOSTILE[:-2] + r"\x1b\xe2\x80\xae" in hostile.text
    assert "]]></failure><b>&amp;" in hostile.text and hostile.text.replace("\n", "").isprintable()


def with_each_leaf_as(value, leaf):
    """Copies of a JSON value, each with one of its parts replaced."""
    yield leaf
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            for changed in with_each_leaf_as(value[key], leaf):
                copy = value.copy()
                copy[key] = changed
                yield copy


@pytest.mark.parametrize("leaf", [HOSTILE + "\0", {HOSTILE: [HOSTILE]}, -1, None],
                         ids=["string", "object", "number", "null"])
def test_nothing_in_a_report_is_trusted(tmp_path, leaf):
    tags = {tag for tag, _ in run(tmp_path, "port", fake("[0,2,0]")).tags}
    paths = []
    for report in with_each_leaf_as(json.loads((tmp_path / "port.json").read_text()), leaf):
        if isinstance(report, dict) and report.get("format") == 1 and all(
                isinstance(report[key], dict) for key in ("port", "total")):
            paths.append(tmp_path / f"{len(paths)}.json")
            paths[-1].write_text(json.dumps(report))
    page = page_of(*paths)
    assert len(paths) > 100 and {tag for tag, _ in page.tags} <= tags
    assert not [value for _, attributes in page.tags for name, value in attributes
                if name.startswith("on") or name == "src" or name == "href" and value[0] != "#"]


@pytest.mark.parametrize("arguments, cause", [
    ([], "name the reports"), ([__file__], "not JSON"), (["/no/report"], "/no/report"),
    ([ROOT / "corpus/vector.schema.json"], "not a report"),
    (["--html", "/no/page", OLD_REPORT], "/no/page"),
    (["--html", "/dev/full", OLD_REPORT], "space"),
    (["--html", "/no/first.json", OLD_REPORT], "looks like a report")])
def test_bad_usage(arguments, cause):
    done = conform("report", *arguments)
    assert done.returncode == 2 and cause in done.stderr
