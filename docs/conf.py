"""Sphinx's settings. `sphinx-build -W --keep-going docs OUT` builds the manual; it needs the extra `docs`.

The pages are plain Markdown, written to be read in the repository. What only Sphinx needs is added as it reads them.
"""

import os
import re
from pathlib import Path

import exactl1

project = "exactl1"
release = exactl1.__version__
extensions = ["myst_parser"]
myst_heading_anchors = 6
highlight_language = "none"
smartquotes = False  # it would turn the two hyphens of a flag into a dash

html_title = f"exactl1 {release}"
html_theme = "alabaster"
html_theme_options = {"page_width": "1200px", "sidebar_width": "280px", "description": f"Version {release}"}
html_sidebars = {"**": ["about.html", "searchfield.html", "navigation.html"]}
html_static_path = ["_static"]
html_show_copyright = False
html_copy_source = False

_DOCS = Path(__file__).resolve().parent
_GALLERY_TEXT = _DOCS.parent / "certificates" / "README.md"
_GALLERY_PAGE = _DOCS / "reference" / "gallery.md"


def setup(app):
    app.connect("source-read", _adapt)


def _adapt(app, name, source):
    """Complete the text of a page. `source` is a list that holds only that text."""
    page = origin = _DOCS / f"{name}.md"
    if page == _GALLERY_PAGE:  # Sphinx takes no page from outside this folder
        origin = _GALLERY_TEXT
        source[0] = origin.read_text("utf-8")
        app.env.note_dependency(str(origin))
    source[0] = _with_links_moved(source[0], origin, page)
    if name == "index":
        source[0] += _sidebar(source[0])


def _with_links_moved(text, origin, page):
    """Make links that start from the file `origin` start from `page`, and lead those to the gallery to its page.

    MyST turns a link to any other file that is not a page into a download.
    """

    def moved(link):
        target = (origin.parent / link[1]).resolve()
        if not target.is_file():
            return link[0]
        return (
            "](" + Path(os.path.relpath(_GALLERY_PAGE if target == _GALLERY_TEXT else target, page.parent)).as_posix()
        )

    return re.sub(r"\]\(([^)#\s]+)", moved, text)


def _sidebar(index):
    """Return a hidden table of contents for each section of the index, with the pages that the section lists."""
    tables = []
    for section in index.split("\n## ")[1:]:
        caption = section.partition("\n")[0]
        pages = re.findall(r"(?m)^- \[.+?\]\((.+?)\.md\)", section)
        tables += ["", "```{toctree}", ":hidden:", f":caption: {caption}", "", *pages, "```", ""]
    return "\n".join(tables)
