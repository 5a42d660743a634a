"""Prices, cost tables and the flags that change what a pattern means."""

import json

import pytest
from support import ROOT, found, refusal, run, write

OCR = json.dumps({"ins": 3, "del": 3, "sub": 3, "swap": None,
                  "rules": [["m", "rn", 1], ["o", "0", 1]]})


@pytest.mark.parametrize("options, output", [
    ("-1", "1:farm\n1:fom\n1:forum\n"),
    ("-2", "1:farm\n1:fom\n1:forum\n2:from\n"),
    ("-1 -T1", "1:farm\n1:fom\n1:forum\n1:from\n"),
    ("-1 -I none -D none", "1:farm\n"),
    ("-2 -S 2 -I 3 -D 0", "2:farm\n0:fom\n"),
    ("-E none -I 5 -D 7 -S 100 --swap-cost=9", "12:farm\n7:fom\n5:forum\n9:from\n"),
])
def test_prices(options, output):
    assert found("-xs", *options.split(), "form", text="farm\nfom\nforum\nfrom\n") == output


def test_the_cost_includes_inner_limits():
    assert found("-s", "(red){e<=1} fox", text="rod fox\nred fix\n") == "1:rod fox\n"


def test_infix_and_bytes():
    assert found("--infix", "-x", ".*a.*&~(.*b.*)", text="ab\nac\n") == "ac\n"
    assert found("a&b", text="a&b\n") == "a&b\n"
    assert found("-x", ".", text="é\n") == found("--bytes", "-x", "..", text="é\n") == "é\n"


def test_case():
    assert found("-i", "σοφία", text="ΣΟΦΊΑ\n") == "ΣΟΦΊΑ\n"
    assert found("-i", "--no-ignore-case", "a", text="A\n", status=1) == ""


def listed_in_refusal(option):
    names = refusal(f"{option}=?", "a").split(" takes ")[1].split(", not ")[0]
    return names.replace(" or ", ", ").split(", ")


@pytest.mark.parametrize("option, some", [("--path", "uncached"), ("--simd", "portable")])
def test_tuning_changes_no_answer(long_file, option, some):
    arguments = "-1", "-ns", "zebra the", long_file
    usual = found(*arguments)
    names = listed_in_refusal(option)
    assert some in names
    for name in names:
        result = run(f"{option}={name}", *arguments)
        assert result.stdout.decode() == usual or b"this processor lacks" in result.stderr


class TestCostTables:
    TEXT = "rn0dern\nmodem\nmadern\n"

    def test_for_the_callers_limit(self):
        assert found("--costs", write("t.json", OCR), "-3", "-xs", "modern", text=self.TEXT) == (
            "2:rn0dern\n3:madern\n")

    def test_prices_override_its_defaults(self):
        write("t.json", OCR)
        assert found("-S2", "--costs=t.json", "-2", "-xs", "modern", text=self.TEXT) == (
            "2:rn0dern\n2:madern\n")

    @pytest.mark.parametrize("option", ["--costs=dir/ocr.json", "--table=ocr=dir/ocr.json"])
    def test_by_name(self, option):
        write("dir/ocr.json", OCR)
        assert found(option, "-xs", "(modern){@ocr<=2}", text=self.TEXT) == "2:rn0dern\n"

    def test_a_file_name_that_is_no_table_name(self):
        assert found("--costs", write("my costs", OCR), "-1", "o", text="0\n") == "0\n"

    @pytest.mark.parametrize("name, typo", [("ocr", "rnodern"), ("keyboard", "modetn")])
    def test_shipped(self, name, typo):
        table = ROOT / "corpus" / "tables" / f"{name}.json"
        assert found("--costs", table, "-1", "-x", "modern", text=f"{typo}\nmoqern\n") == (
            f"{typo}\n")

    def test_an_unknown_key_is_pointed_out(self):
        result = run("--costs", write("t", '{"sub": 1.0, "author": 1}'), "-1", "ab", text="ax\n")
        assert result.stdout == b"ax\n" and b'ignoring the key "author"' in result.stderr

    @pytest.mark.parametrize("content, cause", [
        ("", "not valid JSON"),
        ('{\n"ins": 1,}', "t:2:"),
        ('{"ins": 1, "ins": 2}', "duplicate"),
        ("[]", "a JSON object"),
        ('{"title": 1}', "not a cost table"),
        ('{"ins": -1}', 'price of "ins"'),
        ('{"del": 1.5}', 'price of "del"'),
        ('{"sub": "1"}', 'price of "sub"'),
        ('{"swap": 1000001}', "from 0 to 1000000"),
        ('{"rules": {}}', "must be an array"),
        ('{"rules": [["a", "b", 1], ["a", "b"]]}', "rule 2 must be"),
        ('{"rules": [["a", "b", true]]}', "price of rule 1"),
        ('{"rules": [["abcde", "b", 1]]}', "limit of 4 symbols"),
        pytest.param(json.dumps({"rules": [["a", "b", 1]] * 10001}), "limit of 10000", id="many"),
    ])
    def test_faults(self, content, cause):
        assert cause in refusal("--costs", write("t", content), "a")

    def test_bad_names(self):
        write("t", OCR)
        assert "NAME=FILE" in refusal("--table=t", "a")
        assert "a name is made of" in refusal("--table=a b=t", "a")
        assert "ocr" in refusal("--table=other=t", "a{@ocr<=1}").splitlines()[0]
