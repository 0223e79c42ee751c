"""Every link within the built book leads somewhere."""

from functools import cache
from urllib.parse import unquote, urlsplit

from pipelib.book.site.copies import for_reader
from tests.site.pages import light


@cache
def addresses_and_ids(file):
    html = light(file)
    addresses = [
        tag.get("href") or tag.get("src") or ""
        for tag in html.select("a, link, script, img")
    ]
    return addresses, {tag["id"] for tag in html.select("[id]")}


def test_links_lead_to_files_and_anchors_that_exist(site, name):
    file = site / f"{name}.html"
    local = [
        parts
        for parts in map(urlsplit, addresses_and_ids(file)[0])
        if not parts.scheme and (parts.path or parts.fragment)
    ]
    assert local
    for parts in local:
        target = (file.parent / unquote(parts.path)).resolve() if parts.path else file
        assert target.is_relative_to(site) and target.is_file(), parts.geturl()
        # The workbench reads its inputs, as name=value, from the fragment.
        if parts.fragment and "=" not in parts.fragment:
            ids = addresses_and_ids(target)[1]
            assert unquote(parts.fragment) in ids, parts.geturl()


def test_a_notebook_page_offers_the_notebook_as_stored_less_its_checks(site, name):
    page = site / f"{name}.html"
    offered = [each for each in addresses_and_ids(page)[0] if "_sources/" in each]
    [source] = site.parents[1].glob(f"{name}.*")
    [download] = [page.parent / address for address in offered]
    assert download.name == source.name
    if source.suffix == ".ipynb":
        stored = for_reader(source.read_text("utf-8"))
        assert download.read_text("utf-8") == stored
    else:
        assert "<!-- describe" not in download.read_text("utf-8")


def test_the_sites_root_leads_to_the_front_page_and_search_finds_it(page, site_url):
    page.goto(site_url)
    page.wait_for_url(f"{site_url}chapters/index.html")
    page.goto(f"{site_url}search.html?q=studying+alone")
    page.locator("#search-results a[href*='chapters/index.html']").first.wait_for()
