"""What a program's --help=json prints, and the wording that every manual shares."""

import re
from typing import Optional, TypedDict

NOTICE = "Written by `make manuals` from the program's tables of options. Do not edit."


class Option(TypedDict):
    names: list[str]
    value: Optional[str]  # in brackets if it is optional
    choices: list[str]
    summary: str
    details: Optional[str]


class Group(TypedDict):
    title: str
    options: list[Option]


class Command(TypedDict):
    name: str
    usage: str
    summary: str
    description: Optional[str]  # None for a command that has no options but its program's
    examples: Optional[str]
    exit_status: Optional[str]
    groups: list[Group]
    commands: list["Command"]


def value_is_optional(option: Option) -> bool:
    return (option["value"] or "").startswith("[")


def heading_of(option: Option) -> list[str]:
    """Its names, the last with its value."""
    value = option["value"]
    ending = "" if not value else f"[={value[1:]}" if value_is_optional(option) else f" {value}"
    return [*option["names"][:-1], option["names"][-1] + ending]


def sentence(phrase: str) -> str:
    """Plain text as Markdown. Options and pieces of patterns become code."""
    code = r"(?<![\w-])--?[A-Za-z][\w=-]*|\{@\S+\}|A&B|~A|REG_NEWLINE"
    return re.sub(code, r"`\g<0>`", phrase[0].upper() + phrase[1:]).removesuffix(".") + "."


def text_of(option: Option) -> str:
    """All that there is to say of it, in Markdown."""
    sentences = [sentence(option["summary"])]
    if option["choices"]:
        *others, last = [f"`{choice}`" for choice in option["choices"]]
        sentences.append("It takes " + (", ".join(others) + " or " if others else "") + f"{last}.")
    return " ".join(sentences + [option["details"] or ""]).strip()
