"""What the standard refuses by the shape of the whole tree."""
from .tree import Node, Refusal, at_most

PLAIN = {"sequence", "choice", "repeat", "limit"}
BOOLEAN = {"and", "not", "minus", "xor"}


def written_out_size(node: Node, wraps: int = 0) -> int:
    """`wraps` counts the repeats and limits round the node."""
    wraps = at_most(wraps + (node.kind in ("repeat", "limit")), 250, "the repeats round an atom")
    if node.kind in ("symbols", "assertion"):
        return 1
    size = sum(written_out_size(child, wraps) for child in node.children)
    return at_most(size * (node.most or node.least or 1), 1_000_000, "the written-out size")


def check_support(node: Node, is_edited: bool, around: set[str]) -> None:
    """`around` holds the operators round the node, with "edited" for any inside a limit."""
    if node.kind == "assertion" and around - BOOLEAN:
        raise Refusal("unsupported", "an assertion inside this operator")
    if node.kind == "shufflestar" and (is_edited or around - BOOLEAN - {"shuffle", "tilde", "bar"}):
        raise Refusal("unsupported", "shufflestar inside a limit, or inside this operator")
    if node.limit and node.limit.can_edit():
        is_edited = True
    if node.kind not in PLAIN:
        around = around | {"edited" if is_edited else node.kind}
    for child in node.children:
        check_support(child, is_edited, around)
