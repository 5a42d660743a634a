"""A whole port of the searches, written from specs/standard alone. minimal.py starts it.

Each file uses only those above it:

    symbols.py     UTF-8, sets of symbols, Unicode's data, and case
    tree.py        a parsed pattern, and a refusal
    request.py     the fields of a request
    cursor.py      a place in the pattern
    classes.py     escapes and brackets
    limits.py      the syntax of {e<=1} and its kin
    parser.py      the rest of the syntax
    checks.py      what is refused once it is parsed
    automaton.py   states, and edges with costs
    edits.py       the caller's k, inner limits, swaps and rules
    operators.py   the named operators
    compiler.py    from the tree to an automaton
    search.py      the searches
"""
