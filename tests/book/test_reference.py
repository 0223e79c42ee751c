"""The reference page is whole, and shows docstrings as they were written."""

import inspect

import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from pipelib.book.installation import book_source
from pipelib.book.site import interface, reference
from pipelib.cli._manual import commands, manual

MARKDOWN = MarkdownIt().enable("table").use(dollarmath_plugin)


def shown(markdown):
    return BeautifulSoup(MARKDOWN.render(markdown), "html.parser")


@pytest.fixture(scope="module")
def page():
    source = book_source() / "chapters" / "appendix-reference.md"
    return shown(reference.expand(source.read_text("utf-8"), manual()))


def test_every_public_name_and_command_has_one_entry(page):
    headings = [heading.text for heading in page.select("h3")]
    names = interface.public_names()
    for name, value in names.items():
        if callable(value):
            aliases = [each for each in names if names[each] is value]
            assert sum(map(headings.count, aliases)) == 1, name
        elif not inspect.ismodule(value):
            assert f"pl.{name}" in page.text
    assert {f"pipelib {name}" for name in commands()} <= set(headings)


def test_every_word_of_each_docstring_is_shown_in_order(page):
    def words(text):
        return [word for word in text.replace("`", "").split() if word != "-"]

    text = " ".join(words(page.text))
    for name, value in interface.public_names().items():
        if callable(value):
            assert " ".join(words(value.__doc__)) in text, name


def test_a_signature_shows_its_defaults_and_which_arguments_need_names(page):
    wanted = "pl.friction_factor(reynolds, relative_roughness=0, *, law='colebrook')\n"
    assert wanted in [code.text for code in page.select("pre")]


@given(st.text("ab*_<>[]()$#|&;{}\\!", min_size=1))
def test_plain_text_stays_plain(text):
    assert shown(reference.prose(f"x {text}")).text.strip() == f"x {text}"


def test_a_name_that_is_not_public_is_refused():
    with pytest.raises(ValueError, match="'checks', which is not a public name"):
        reference.expand("<!-- describe checks -->", "")


def test_no_backtick_is_shown(page):
    assert "`" not in page.text


def test_a_modules_introduction_does_not_follow_another_names_entry():
    source = book_source() / "chapters" / "appendix-reference.md"
    names = interface.public_names()
    for request in reference.REQUEST.findall(source.read_text("utf-8")):
        assert not any(inspect.ismodule(names[n]) for n in request.split()[1:]), request
