"""Sphinx's settings. `./reproduce site` builds the manual with them."""

import os
import sys

# Sphinx has an environment of its own, and finds the library and its dependencies where the workflow does.
sys.path += os.environ.get("GWBDIST_IMPORT_PATH", "").split(os.pathsep)

from gwbdist import __version__  # noqa: E402

project, release = "gwbdist", __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_copybutton", "gwbdist.manual.maths"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
default_role = "code"
highlight_language = "text"

autodoc_default_options = {"members": True, "inherited-members": "BaseModel, tuple, BaseException"}
autodoc_member_order = "groupwise"
autodoc_typehints, autodoc_typehints_description_target = "description", "documented_params"
autodoc_preserve_defaults = True
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"gwbdist {release}"
html_math_renderer = "mathml"
html_static_path = ["_static"]
html_css_files = ["site.css"]
html_show_copyright = html_copy_source = False
html_show_search_summary = False  # a page that is opened as a file may not fetch the others
