"""Every relative link of the README and the manual leads somewhere, and every page is listed."""

import re

import pytest

from program import EXAMPLES, LAB, ROOT

MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", EXAMPLES / "README.md", LAB / "README.md", *MANUAL]


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """As GitHub makes them of the headings."""
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)}


def links(page):
    return [link for link in re.findall(r"\]\(([^)]*)\)", prose(page)) if "://" not in link]


def broken_links(page):
    def resolves(link):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        return target.exists() and (not anchor or anchor in anchors(target))
    return [link for link in links(page) if not resolves(link)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_and_anchors_resolve(page):
    assert broken_links(page) == []


def test_the_readme_lists_every_page():
    listed = {ROOT / link for link in links(ROOT / "README.md")}
    assert MANUAL and [page.name for page in MANUAL if page not in listed] == []


def test_a_broken_link_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# A lab's `table`\n```sh\n# Comment\n```\n"
                    "[1](#a-labs-table) [2](a.md#a-labs-table) [3](#comment) ![4](b.png)\n")
    assert broken_links(page) == ["#comment", "b.png"]
