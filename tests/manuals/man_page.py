"""A program's man page."""

import re
from typing import Iterator

from description import Command, Group, heading_of, sentence, text_of

ESCAPES = str.maketrans({"\\": r"\e", "-": r"\-", "'": r"\(aq", "^": r"\(ha", "~": r"\(ti"})


def literal(text: str) -> str:
    return re.sub(r"^\.", r"\\&.", text.translate(ESCAPES), flags=re.M)


def prose(markdown: str) -> str:
    """Code becomes bold, and a link becomes its text."""
    plain = re.sub(r"\[([^]]*)\]\([^)]*\.md[^)]*\)", r"\1", markdown)
    return re.sub(r"`(.*?)`", r"\\fB\1\\fP", literal(plain))


def example(text: str) -> str:
    return f".PP\n.EX\n{literal(text)}\n.EE"


def entry(tag: str, markdown: str) -> str:
    return f".TP\n{prose(tag)}\n{prose(markdown)}"


def section_of(markdown: str) -> Iterator[str]:
    """From paragraphs, fenced examples, and tables of two columns."""
    for block in markdown.strip("\n").split("\n\n"):
        if block.startswith("```"):
            yield example("\n".join(block.split("\n")[1:-1]))
        elif block.startswith("|"):
            for row in block.split("\n")[2:]:
                yield entry(*row.removeprefix("| ").removesuffix(" |").split(" | "))
        else:
            yield f".PP\n{prose(block)}"


def options_of(group: Group) -> Iterator[str]:
    for option in group["options"]:
        yield entry(", ".join(f"`{name}`" for name in heading_of(option)), text_of(option))


def commands_of(program: Command) -> Iterator[str]:
    """A group of options that an earlier command has too is only named."""
    shown = list(program["groups"])
    for command in program["commands"]:
        if not command["description"]:
            yield entry(f"`{command['name']}` {command['usage']}", sentence(command["summary"]))
            continue
        yield f".SS {command['name']}\n{prose(sentence(command['description']))}"
        repeated = [group["title"] for group in command["groups"][:-1] if group in shown]
        if repeated:
            yield f"It takes the options under {' and '.join(repeated)} above."
        for group in command["groups"]:
            if group not in shown:
                shown.append(group)
                yield f".PP\n.I {group['title']}"
                yield from options_of(group)


def man_page(program: Command, sections: dict[str, str], others: list[str], page: str) -> str:
    name = program["name"]
    forms = [(f"{name} {command['name']}", command["usage"]) for command in program["commands"]]
    lines = [f'.TH {literal(name.upper())} 1 "" arex "User Commands"',
             f".SH NAME\n{literal(name)} \\- {literal(program['summary'])}\n.SH SYNOPSIS\n.nf"]
    if not any(command["description"] for command in program["commands"]):
        forms = [(name, program["usage"])]
    lines += [prose(f"`{start}` {form}") for start, usage in forms for form in usage.split("\n")]
    lines += [".fi\n.SH DESCRIPTION", prose(sentence(program["description"] or "")),
              ".SH EXAMPLES", example(program["examples"] or "").removeprefix(".PP\n")]
    if program["commands"]:
        lines += [".SH COMMANDS", *commands_of(program)]
    lines.append(".SH OPTIONS")
    for group in program["groups"]:
        lines += [f".SS {group['title']}", *options_of(group)]
    for title, markdown in sections.items():
        lines += [f".SH {title.upper()}", "\n".join(section_of(markdown)).removeprefix(".PP\n")]
    lines += [".SH EXIT STATUS", literal(program["exit_status"] or ""), ".SH SEE ALSO",
              *(f".BR {literal(other)} (1)," for other in others),
              f".BR libarex (3),\nand the manual's page\n.I share/doc/arex/{page}\n"
              "under the prefix of the installation."]
    return "\n".join(lines) + "\n"
