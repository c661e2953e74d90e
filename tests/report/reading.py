"""Sheets as a reader sees them."""

import io

from pypdf import PdfReader

from app.engine.model import Project
from app.report.pdf import render_pdf


def squeezed(text):
    return "".join(text.split())


def read(*members, **settings):
    return PdfReader(io.BytesIO(render_pdf(Project(members=members, **settings)).data))


def pages(*members, **settings):
    """Each page's text, as a reader would select it, without its spaces and line ends."""
    return [squeezed(page.extract_text()) for page in read(*members, **settings).pages]


def whole(*members, **settings):
    return "".join(pages(*members, **settings))
