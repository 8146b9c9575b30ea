"""The library keeps the layers and the public interface that the manual gives it."""
import re

from cli import ROOT

LIBRARY = ROOT / "lib/darkshower"


def includes(path):
    return re.findall(r'#include ["<]darkshower/(.+)[">]', path.read_text())


def test_a_folder_includes_only_those_above_it():
    table = (ROOT / "docs/development.md").read_text().split("| beside the library")[0]
    layers = re.findall(r"^\| `(\w+)` \|", table, flags=re.M)
    assert sorted(layers) == sorted(path.name for path in LIBRARY.iterdir() if path.is_dir())
    for rank, layer in enumerate(layers):
        allowed = set(layers[:rank]) - ({"shower"} if layer in ("hadrons", "analysis") else set()) | {layer}
        for path in (LIBRARY / layer).rglob("*.?pp"):
            for header in includes(path):
                assert header.split("/")[0] in allowed and (LIBRARY / header).exists(), f"{path}: {header}"


def test_one_header_includes_the_listed_interface():
    listed = re.findall(r"^\| `(\S+\.hpp)` \|", (ROOT / "docs/library.md").read_text(), flags=re.M)
    assert sorted(listed) == includes(LIBRARY / "darkshower.hpp") != []
