# SPDX-License-Identifier: LGPL-3.0-or-later
"""Python values to Scheme text, and back."""
import os
import re


class Scheme(str):
    """Text that is passed as code, not as a string."""


def to_scheme(value) -> str:
    if isinstance(value, Scheme):
        return value
    if isinstance(value, str) and len(value) > 500:
        # Script-Fu cannot read a literal of 1024 bytes.
        return form("string-append", value[:500], value[500:])
    if isinstance(value, (str, os.PathLike)):
        return '"' + re.sub(r'(["\\])', r"\\\1", os.fspath(value)) + '"'
    if isinstance(value, (list, tuple)):
        return form("vector" if isinstance(value, list) else "list", *value)
    return repr(int(value) if isinstance(value, bool) else value)


def form(name: str, *arguments, **named) -> Scheme:
    """A call.  Lists become vectors, tuples lists, and a_b=1 is #:a-b 1."""
    words = [name, *map(to_scheme, arguments)]
    for key, value in named.items():
        words += ["#:" + key.replace("_", "-"), to_scheme(value)]
    return Scheme("(" + " ".join(words) + ")")


def _atom(token: str):
    if token.startswith('"'):
        return re.sub(r"\\(.)", lambda m: "\n" if m[1] == "n" else m[1], token[1:-1])
    for kind in (int, float):
        try:
            return kind(token)
        except ValueError:
            pass
    return {"#t": True, "#f": False}.get(token, token)


def from_scheme(text: str):
    """Lists and vectors both become lists."""
    stack: list = [[]]
    for token in re.findall(r'"(?:\\.|[^"\\])*"|#?\(|\)|[^\s()]+', text):
        if token in ("(", "#("):
            stack.append([])
        else:
            value = stack.pop() if token == ")" else _atom(token)
            stack[-1].append(value)
    return stack[0][0]
