"""The edges of the line protocol, on both engines."""
import json
import subprocess

import pytest
from kit import CONFORM, ENGINES, SERVE, execute, json_lines, replies

GOOD = {"op": "best", "pattern": "colou?r", "text": "the colur red", "k": 1}
ANSWER = {"result": [4, 9, 1]}


@pytest.fixture(params=ENGINES)
def server(request):
    return [SERVE, request.param]


def test_hello_claims_every_profile(server):
    hello = replies(server, [{"op": "hello"}])[0]["result"]
    assert (hello["name"], hello["protocol"]) == (f"arex {server[1]}", 1)
    assert {"core", "weighted", "unicode", "assertions", "inner-limits", "tables", "operators",
            "errors"} <= set(hello["profiles"])
    assert {"match", "ends", "best", "all"} <= set(hello["ops"])


@pytest.mark.parametrize("op, found, not_found", [
    ("contains", True, False), ("cost", 0, None), ("spans", [[1, 3, 1], [1, 4, 0], [1, 5, 1]], [])])
def test_the_searches_that_follow_from_the_others(server, op, found, not_found):
    requests = [{"op": op, "pattern": "cat", "text": text, "k": 1} for text in ("scats", "dog")]
    assert json.dumps(replies(server, requests)) == json.dumps(
        [{"result": found}, {"result": not_found}])


def test_a_match_that_costs_too_much_to_report_is_still_contained(server):
    request = {"pattern": "a{1000}", "text": "", "k": None, "costs": {"del": 1000000}}
    contains, cost = replies(server, [request | {"op": "contains"}, request | {"op": "cost"}])
    assert contains == {"result": True} and cost["error"] == "limit"


def test_rules_among_the_costs_apply(server):
    request = {"op": "match", "pattern": "modern", "text": "rnodem!", "k": 9,
               "costs": {"sub": 5, "rules": [["m", "rn", 1], ["rn", "m", 1]]}}
    vector, = replies([CONFORM, "answer", "-"], [request])
    assert "costs" not in vector and vector["profiles"] == ["tables"]
    assert [reply["result"] for reply in [vector, *replies(server, [request, vector])]] == [3] * 3


def test_each_reply_comes_before_the_next_request(server):
    with subprocess.Popen(server, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for _ in range(2):
            process.stdin.write(json_lines([GOOD]))
            process.stdin.flush()
            assert json.loads(process.stdout.readline()) == ANSWER


@pytest.mark.parametrize("spelled", [
    "null", "false", "0", "-7", "0.10", "123456789012345678901234567890", '""', r'"a\u0000é\"id"',
    '[1, {"id": 2}]'])
def test_any_id_comes_back_as_written(server, spelled):
    line = json.dumps({"note": {"id": 9}} | GOOD)[:-1] + f', "id": {spelled}}}\n'
    assert execute(server, line.encode()).stdout == f'{{"id":{spelled},"result":[4,9,1]}}\n'


def test_lines_as_people_save_them(server):
    line = json.dumps(GOOD).encode()
    given = b"\xef\xbb\xbf" + line + b"\r\n\r\n \t\n" + line + b"\n\n" + line
    assert replies(server, given) == [ANSWER] * 3


@pytest.mark.parametrize("change", [
    {"future": [1]}, {"k": 1.0}, {"flags": None, "costs": None, "table": None, "tables": None},
    {"text": None, "text_hex": b"the colur red".hex().upper()},
    {"pattern": None, "pattern_hex": b"colou?r".hex()},
    {"table": "any name!", "tables": {"any name!": {"rules": [[{"hex": "6f"}, "", 1]]}}}])
def test_other_spellings_of_a_request(server, change):
    assert replies(server, [GOOD | change]) == [ANSWER]


@pytest.mark.parametrize("change, kind, cause", [
    ({"op": "find"}, "request", "find"), ({"op": "best\0"}, "request", "unknown op"),
    ({"op": 1}, "request", "op"), ({"pattern": None}, "request", "pattern"),
    ({"text": None}, "request", "text"), ({"text": 5}, "request", "text"),
    ({"text_hex": "61"}, "request", "text_hex"),
    ({"text": None, "text_hex": "616"}, "request", "text_hex"),
    ({"text": None, "text_hex": "6g"}, "request", "text_hex"),
    ({"k": -1}, "request", '"k"'), ({"k": 1.5}, "request", '"k"'), ({"k": "1"}, "request", '"k"'),
    ({"k": True}, "request", '"k"'), ({"flags": "icase"}, "request", "flags"),
    ({"flags": [1]}, "request", "flags"), ({"flags": ["é" * 99]}, "request", "unknown flag"),
    ({"policy": "perl"}, "request", "policy"),
    ({"costs": []}, "request", "costs"), ({"costs": {"ins": -1}}, "request", "ins"),
    ({"costs": {"rules": 1}}, "request", "rules"),
    ({"table": "ocr"}, "request", "ocr"), ({"table": {}}, "request", "table"),
    ({"tables": []}, "request", "tables"), ({"tables": {"t": 1}}, "request", '"t"'),
    ({"tables": {"t": {"rules": 1}}}, "request", "rules"),
    ({"tables": {"t": {"rules": [["a", "b"]]}}}, "request", "rules"),
    ({"tables": {"t": {"rules": [["a", 2, 1]]}}}, "request", "rules"),
    ({"k": 1000001}, "limit", "1000000"), ({"k": 2 ** 32}, "limit", "1000000"),
    ({"k": 10 ** 30}, "limit", "1000000"), ({"k": 1e300}, "limit", "1000000"),
    ({"costs": {"swap": 2 ** 32 - 1}}, "limit", "swap"),
    ({"tables": {"t": {"rules": [["abcde", "", 1]]}}}, "limit", "4"),
    ({"tables": {"t": {"rules": [["a", "b", 1]] * 10001}}}, "limit", "10000"),
    ({"pattern": "a" * 1000001}, "limit", "1000000"),
    ({"pattern": r"(a)\1"}, "unsupported", "reference")])
def test_a_bad_request_is_named_and_the_server_goes_on(server, change, kind, cause):
    failure, after = replies(server, [{"id": 3} | GOOD | change, GOOD])
    assert (failure["id"], failure["error"], after) == (3, kind, ANSWER)
    assert cause in failure["message"].replace(",", "")


@pytest.mark.parametrize("line", [
    b"{", b"best", b"[]", b"7", b"null", b"{}", b"\0", b"\xff\xfe", b"{} {}", b"[" * 100000,
    b'{"op":"hello","op":"best"}', b'{"text":"\xe9"}'], ids=lambda line: repr(line[:20]))
def test_a_line_that_is_no_request(server, line):
    failure, after = replies(server, line + b"\n" + json_lines([GOOD]))
    assert (failure["error"], "id" in failure, after) == ("request", False, ANSWER)


def test_the_id_of_a_broken_line_is_still_echoed(server):
    failure, = replies(server, rb'{"id":8,"op":"best","text":"\ud800"}')
    assert (failure["id"], failure["error"]) == (8, "request")


def test_a_syntax_error_has_an_offset(server):
    failure, = replies(server, [GOOD | {"pattern": "abc)"}])
    assert (failure["error"], failure["offset"]) == ("syntax", 3)


def test_a_huge_line(server):
    request = {"op": "best", "pattern": "ab", "text": "\0" * 3000000 + "ab"}
    assert replies(server, [request]) == [{"result": [3000000, 3000002, 0]}]


def test_a_failed_write_is_status_2(server):
    with open("/dev/full", "wb") as full:
        done = subprocess.run(server, input=json_lines([GOOD]), stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2 and b"write error" in done.stderr


@pytest.mark.parametrize("arguments, cause", [
    ([], "production, reference or grep"), (["other"], "other"),
    (["production", "--path", "warp"], "warp"),
    (["production", "--path"], "requires an argument"), (["production", "--fast"], "--fast"),
    (["reference", "--smallest-cache"], "no options")])
def test_bad_usage(arguments, cause):
    done = execute([SERVE, *arguments])
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr
