import re
from xml.etree import ElementTree

import numpy as np
import pytest

import pipelib as pl
from pipelib import book
from pipelib.book.drawing import stored
from pipelib.network.layout import lay_out

SVG = "{http://www.w3.org/2000/svg}"
DARKEST, LIGHTEST = "#440154", "#fde725"  # the ends of viridis


def line(names=("R", "A", "B"), places=((0, 0), (100, 0), (100, 50))):
    """A reservoir feeding two junctions in a row, the second through a narrow pipe."""
    source, near, far = names
    at = [dict(zip("xy", place, strict=False)) for place in places]
    network = pl.Network(law=pl.FixedFriction(0.02))
    network.add_reservoir(source, head=50, **at[0])
    network.add_junction(near, **at[1])
    network.add_junction(far, demand=0.01, **at[2])
    network.add_pipe("wide", source, near, length=100, diameter=0.2)
    network.add_pipe("narrow", near, far, length=100, diameter=0.1)
    return network.solve()


def marks(picture):
    root = ElementTree.fromstring(picture.svg)
    return {m[0].text: m.attrib for m in root if m.find(f"{SVG}title") is not None}


def test_pressure_colours_the_junctions_and_north_is_up():
    drawn = marks(line().map())
    assert (drawn["A"]["fill"], drawn["B"]["fill"]) == (LIGHTEST, DARKEST)
    east = float(drawn["A"]["cx"]) - float(drawn["R"]["x"]) - 5
    north = float(drawn["A"]["cy"]) - float(drawn["B"]["cy"])
    assert east == pytest.approx(2 * north, abs=0.3) and north > 0


def test_velocity_colours_the_links():
    picture = line().map("velocity")
    drawn = marks(picture)
    assert (drawn["wide"]["stroke"], drawn["narrow"]["stroke"]) == (DARKEST, LIGHTEST)
    assert (
        picture.summary == "Velocity ranges from 0.3 m/s at wide to 1.3 m/s at narrow"
    )


def test_one_value_is_not_called_a_range():
    network = line().network
    network.remove_node("B", with_links=True)
    assert network.solve().map("pressure_head").summary.endswith("is 50.0 m at A")
    assert network.solve().map("head").summary == "Head is 50.0 m throughout"


def test_ids_stay_text_and_the_file_is_well_formed(tmp_path):
    names = ("<img src=x>", '"><script>', "가&나")
    picture = line(names).map()
    picture.save(tmp_path / "map.svg")
    root = ElementTree.parse(tmp_path / "map.svg").getroot()
    assert set(names) <= {text.text for text in root.iter(f"{SVG}text")}
    assert root.get("aria-label") == picture.summary


@pytest.mark.parametrize("places", [((), (), ()), ((0, 0), (), (9, 9)), ((1, 1),) * 3])
def test_nodes_without_usable_coordinates_are_still_drawn_apart(places):
    drawn = marks(line(places=places).map())
    a, b = (np.array([drawn[name]["cx"], drawn[name]["cy"]], float) for name in "AB")
    assert np.linalg.norm(a - b) > 50


@pytest.mark.parametrize("side", [3, 20])
def test_a_grid_is_laid_out_without_folding(side):
    index = np.arange(side * side).reshape(side, side)
    start = np.r_[index[:, :-1].ravel(), index[:-1].ravel()]
    end = np.r_[index[:, 1:].ravel(), index[1:].ravel()]
    grid = lay_out(side * side, start, end).reshape(side, side, 2)
    along, down = np.diff(grid, axis=1)[:-1], np.diff(grid, axis=0)[:, :-1]
    turning = np.sign(along[..., 0] * down[..., 1] - along[..., 1] * down[..., 0])
    assert abs(turning.mean()) == 1


def test_an_unknown_colour_lists_the_known():
    with pytest.raises(ValueError, match="unknown colour 'age'.*'velocity'"):
        line().map("age")


@pytest.mark.parametrize("colour", ["pressure_head", "velocity"])
def test_in_the_book_a_map_has_a_caption_and_follows_the_theme(colour, monkeypatch):
    shown = []
    monkeypatch.setattr(stored, "publish", shown.append)
    monkeypatch.setenv("PIPELIB_STATIC_SITE", "1")
    book.show_map(line(("R", "#000000", "B")).map(colour), caption="A line.")
    html = shown[0]["text/html"]
    assert ElementTree.fromstring(html).find("figcaption").text == "A line."
    assert not re.search(r'="#(.)\1+"', html), "black, white and greys must reverse"
    assert DARKEST in html and "<title>#000000</title>" in html
