"""A port that matches with one automaton, whatever the pattern: dfa_port.py FILE.json"""
import json
import sys


def accepts(dfa, text):
    state = dfa["start"]
    for symbol in text:
        edges = [] if state is None else dfa["states"][state].get("edges", [])
        state = next((edge["to"] for edge in edges for first, last in edge["ranges"]
                      if first <= ord(symbol) <= last), None)
    return state is not None and dfa["states"][state]["accepting"]


def main(path):
    with open(path, encoding="utf-8") as file:
        dfa = json.load(file)
    for line in sys.stdin:
        request = json.loads(line)
        if request["op"] == "hello":
            result = {"name": "one DFA", "version": "1", "protocol": 1, "profiles": ["core"],
                      "ops": ["match"]}
        else:
            result = 0 if accepts(dfa, request["text"]) else None
        print(json.dumps({"id": request.get("id"), "result": result}), flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
