# SPDX-License-Identifier: LGPL-3.0-or-later
"""Checks that folders include each other one way only, that no modules include
each other in a circle, and that no two types or source files share a name."""

import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path
from typing import Iterator, Optional

# A folder may include itself and those of an earlier rank.  '' is the top.
RANKS = {
    'src': ['', 'base', 'simd', 'kernel', 'convolve', 'pixels', 'plan', 'lights', 'depth', 'matte', 'pipeline'],
    'plugin': ['', 'settings', 'render', 'gegl preview host', 'sources', 'apply', 'dialog command', 'gimp'],
}


def folder(path: Path) -> str:
    return path.parts[1] if len(path.parts) > 2 else ''


def rank(path: Path) -> Optional[int]:
    ranks = RANKS[path.parts[0]]
    return next((i for i, names in enumerate(ranks) if folder(path) in names.split(' ')), None)


def includes(path: Path) -> Iterator[Path]:
    for name in re.findall(r'^#include "(.*)"', path.read_text(), re.M):
        yield from [found for found in (path.parent / name, Path(path.parts[0], name)) if found.exists()][:1]


def wrong_order(files: list[Path]) -> Iterator[str]:
    for path in files:
        own = rank(path)
        if own is None:
            yield f'{path}: its folder has no rank in {__file__}'
            continue
        for header in includes(path):
            if '..' in header.parts or (folder(header) != folder(path) and (rank(header) or 0) >= own):
                yield f'{path}: may not include {header}'


def circles(files: list[Path]) -> Iterator[str]:
    """A module is a header and the source files of its name, for either GIMP."""
    def module(path: Path) -> str:
        return re.sub(r'(-[23])?\.[ch]$', '', str(path))

    graph: dict[str, set[str]] = defaultdict(set)
    for path in files:
        graph[module(path)] |= {module(header) for header in includes(path)} - {module(path)}
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1]
            graph[circle[1]].remove(circle[0])
            yield 'a circle of includes: ' + ' > '.join(reversed(circle))


def repeated_names(files: list[Path]) -> Iterator[str]:
    places = defaultdict(set)
    for path in files:
        types = re.findall(r'^(?:\} |struct _?)(Lb\w+);?$', path.read_text(), re.M)
        for name in types + [path.name]:
            places[name].add(path)
    for name, paths in sorted(places.items()):
        if len(paths) > 1:
            yield f'{name} is in ' + ' and '.join(sorted(map(str, paths)))


if __name__ == '__main__':
    sources = sorted(path for top in RANKS for path in Path(top).rglob('*') if path.suffix in ('.c', '.h', '.inc'))
    sys.exit('\n'.join(fault for check in (wrong_order, circles, repeated_names) for fault in check(sources)) or None)
