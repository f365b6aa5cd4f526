"""A page in Debian's Chromium: measured on screen, and printed."""

import html
import json
import os
import re
import shutil
import subprocess

_FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update", "--no-pdf-header-footer"),
)


def _chromium(folder, page, *options):
    program = shutil.which("chromium")
    assert program, "The tests need the package chromium."
    (file := folder / "page.html").write_text(page, encoding="utf-8")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []  # it does not start as root otherwise
    words = [program, *_FLAGS, *as_root, f"--user-data-dir={folder / 'profile'}", *options, file.as_uri()]
    return subprocess.run(words, capture_output=True, check=True, encoding="utf-8", timeout=600).stdout


def printed(folder, page, paper):
    """The text of each sheet, with single spaces."""
    sized = page.replace("</style>", f"@page {{ size: {paper}; }}</style>")
    _chromium(folder, sized, f"--print-to-pdf={folder / 'page.pdf'}")
    text = subprocess.check_output(["pdftotext", "-raw", folder / "page.pdf", "-"], encoding="utf-8")
    return [" ".join(sheet.split()) for sheet in text.split("\f")[:-1]]


def on_screen(folder, page, width, expression):
    """The value of a JavaScript expression, once the page has loaded in a window of this width."""
    script = f"<script>onload = () => document.body.dataset.value = JSON.stringify({expression})</script>"
    dom = _chromium(
        folder, page.replace("</head>", f"{script}</head>"), f"--window-size={width},768", "--dump-dom"
    )
    return json.loads(html.unescape(re.search(r'data-value="([^"]*)"', dom)[1]))
