"""A program's completions for bash and for zsh."""

import re
import shlex
import textwrap
from typing import Iterator

from description import NOTICE, Command, Option, value_is_optional

# It needs nothing of the bash-completion package. Where it offers no word, bash offers files.
BASH = """# shellcheck shell=bash
# {notice}
{function}() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} option=${{COMP_WORDS[COMP_CWORD - 1]}}
    local command='' equals='' options='' words='' i
    # bash splits --name=value into three words.
    if [[ $word == = ]]; then
        word='' equals='='
    elif [[ $option == = ]]; then
        option=${{COMP_WORDS[COMP_CWORD - 2]}} equals='='
    fi
    for ((i = COMP_CWORD - 1; i > 0; i--)); do
        [[ ${{COMP_WORDS[i]}} == -- ]] && return
        [[ ' {commands} ' == *" ${{COMP_WORDS[i]}} "* ]] && command=${{COMP_WORDS[i]}}
    done
    case $command in
{cases}
    esac
    if [[ -z $words && $word == -* ]]; then
        words=$options
    elif [[ -z $words && -z $command ]]; then
        words='{commands}'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F {function} {name}
"""


def options_of(command: Command) -> list[Option]:
    return [option for group in command["groups"] for option in group["options"]
            if option["names"] != ["-NUM"]]


def takes_file(option: Option) -> bool:
    return option["value"] in ("FILE", "PATH")


def with_own_options(program: Command) -> list[Command]:
    return [command for command in program["commands"] if command["description"]]


def bash_case(label: str, command: Command) -> Iterator[str]:
    names = [name for option in options_of(command) for name in option["names"]]
    actions: dict[str, list[str]] = {}
    for option in options_of(command):
        if option["value"]:
            action = (f"words='{' '.join(option['choices'])}'" if option["choices"] else
                      "return" if takes_file(option) else "compopt +o default; return")
            actions.setdefault(action, []).extend(
                name + ("=" if value_is_optional(option) else "?(=)") for name in option["names"])
    yield f"    {label})"
    yield "        options='" + "\n            ".join(
        textwrap.wrap(" ".join(names), 80, break_on_hyphens=False)) + "'"
    for action, patterns in actions.items():
        yield f"        [[ $option$equals == @({'|'.join(patterns)}) ]] && {{ {action}; }}"
    yield "        ;;"


def bash(program: Command) -> str:
    cases = [line for command in with_own_options(program)
             for line in bash_case(command["name"], command)] + [*bash_case("*", program)]
    return BASH.format(notice=NOTICE, name=program["name"], cases="\n".join(cases),
                       function="_" + program["name"].replace("-", "_"),
                       commands=" ".join(command["name"] for command in program["commands"]))


def zsh_option(option: Option) -> str:
    """Every option may be repeated."""
    optional = value_is_optional(option)
    names = [name + ("" if not option["value"] else "=-" * name.startswith("--") if optional else
                     "=" if name.startswith("--") else "+") for name in option["names"]]
    action = (f"({' '.join(option['choices'])})" if option["choices"] else
              "_files" if takes_file(option) else " ")
    label = (option["value"] or "").strip("[]")
    value = f"{'::' if optional else ':'}{label}:{action}" if label else ""
    rest = shlex.quote("[" + re.sub(r"[][:\\]", r"\\\g<0>", option["summary"]) + "]" + value)
    if optional and option["names"][0][1] != "-":  # its letter takes no value
        return f"'*{names[0]}'{shlex.quote('[' + option['summary'] + ']')} '*{names[1]}'{rest}"
    return "'*'" + ("{" + ",".join(names) + "}" if names[1:] else names[0]) + rest


def zsh_arguments(command: Command) -> str:
    names = " ".join(inner["name"] for inner in command["commands"])
    operands = ([f"'1:command:({names})'"] if names else []) + ["'*:file:_files'"]
    return " \\\n    ".join(["_arguments -s -S", *map(zsh_option, options_of(command)), *operands])


def zsh(program: Command) -> str:
    lines = [f"#compdef {program['name']}", f"# {NOTICE}"]
    for command in with_own_options(program):
        lines += [f"if ((CURRENT > 2)) && [[ $words[2] == {command['name']} ]]; then",
                  "  shift words", "  ((CURRENT--))", "  " + zsh_arguments(command),
                  "  return", "fi"]
    return "\n".join([*lines, zsh_arguments(program)]) + "\n"
