"""`pl.plot`, read back from its SVG as a reader would read the picture."""

import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pint
import pytest

import pipelib as pl

Q = pint.UnitRegistry().Quantity


def picture(plot):
    return ElementTree.fromstring(plot._repr_html_())[0]


def words(plot):
    return [text.text for text in picture(plot).findall("{*}text")]


def curves(plot):
    return [p.get("d") for p in picture(plot).findall("{*}path[@stroke-width]")]


def value_of(label):
    plain = re.sub(r"(?: × )?10([⁻⁰¹²³⁴-⁹]+)", r"e\1", label)
    plain = plain.translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", ","))
    return float(re.sub("^e", "1e", plain))


def read_off(plot, log):
    """The first curve's values, from its pixels and the axes' printed marks."""
    pixels = np.array(re.findall(r"([\d.]+) ([\d.]+)", curves(plot)[0]), float).T
    found = []
    for along, (anchor, name, shift) in enumerate(
        [("middle", "x", 0), ("end", "y", 4)]
    ):
        marks = picture(plot).findall(f"{{*}}text[@text-anchor='{anchor}']")
        places = [float(mark.get(name)) - shift for mark in marks]
        values = [value_of(mark.text) for mark in marks]
        assert len(marks) >= 2
        line = np.polyfit(places, np.log10(values) if log else values, 1)
        found.append(np.polyval(line, pixels[along]))
    return found


@pytest.mark.parametrize("log", [False, True])
def test_the_values_can_be_read_back_from_the_axes(log):
    random = np.random.default_rng(19)
    for _ in range(60):
        size, spread = 10 ** random.uniform(-9, 9), 10 ** random.uniform(-1, 1.2)
        pair = np.sort(random.normal(size=(2, 6))) * spread
        pair = size * (10**pair if log else pair + random.normal())
        plot = pl.plot(*pair, xlog=log, ylog=log)
        due = np.log10(pair) if log else pair
        for found, values in zip(read_off(plot, log), due, strict=True):
            assert found == pytest.approx(values, abs=0.005 * np.ptp(values))


def test_several_curves_a_level_line_and_points_each_have_a_key():
    plot = pl.plot(range(3), {"a": [1, 2, 3], "b": (n * n for n in range(3))})
    plot.add([0, 2], 2, "level").add(1, 1, "duty").add([0, 1], [1, 0], points=True)
    assert words(plot)[-4:] == ["a", "b", "level", "duty"]
    assert len(curves(plot)) == 6  # three, and their keys
    assert len(set(re.findall(r" ([\d.]+)", curves(plot)[4]))) == 1
    dots = [p.get("d").count("M") for p in picture(plot) if "a3.5" in p.get("d", "")]
    assert dots == [1, 1, 2]


def test_quantities_share_the_first_ones_unit():
    plot = pl.plot(Q([1, 2], "ft"), [Q(1, "bar"), Q(200, "kPa")], ylabel="Pressure")
    plot.add(Q([12, 24], "inch"), Q([100, 200], "kPa"))
    assert curves(plot)[0] == curves(plot)[1]
    assert "Pressure (bar)" in words(plot)
    with pytest.raises(ValueError, match="cannot be converted"):
        plot.add(Q([1, 2], "s"), [1, 2])


def test_a_nan_is_a_gap_and_what_cannot_be_drawn_is_reported():
    assert curves(pl.plot(range(5), [1, 2, np.nan, 4, 5]))[0].count("M") == 2
    masked = np.ma.masked_equal([1, 2, 3, 4, 5], 3)
    assert curves(pl.plot(range(5), masked))[0].count("M") == 2
    with pytest.warns(UserWarning, match="leaves out 2 of 4 .* positive"):
        pl.plot([0, 1, 2, 3], [1, 2, 3, np.inf], xlog=True)


@pytest.mark.parametrize("y", [[0, 0], [5, 5], [1, 1 + 1e-15], [-1e299, 1e299]])
def test_flat_and_vast_values_still_get_marks(y):
    assert len(picture(pl.plot([1, 1], y)).findall("{*}text[@text-anchor='end']")) > 1


@pytest.mark.parametrize(
    ("x", "y", "message"),
    [
        ([1, 2], [1, 2, 3], "x has 2 values, but y has 3"),
        ([1, 2], [1], "x has 2 values, but y has 1"),
        ([], [], "no point"),
        ([1], {}, "no point"),
        ([1], [np.nan], "no point"),
        (["a", "b"], [1, 2], "real numbers"),
        ([1, 2], [1j, 2], "real numbers"),
        ([1, 2], None, "real numbers"),
        ({1, 2}, [1, 2], "list or an array"),
        ([1, 2], np.eye(2), "for several curves"),
    ],
)
def test_what_cannot_be_plotted_is_refused(x, y, message):
    with pytest.raises(ValueError, match=message):
        pl.plot(x, y)


def test_labels_stay_text_in_the_saved_file(tmp_path):
    label = '<b>"&\0'
    plot = pl.plot([1, 2], [3, 4], label, title=label, xlabel=label, ylabel=label)
    plot.save(tmp_path / "a.svg")
    texts = [text.text for text in ElementTree.parse(tmp_path / "a.svg").iter()]
    assert texts.count('<b>"&') == 4
    with pytest.raises(ValueError, match=r"must end in \.svg"):
        plot.save(tmp_path / "a.png")


def test_a_script_needs_no_matplotlib_and_is_told_how_to_see_it():
    code = "import sys, pipelib; sys.modules['matplotlib'] = None; "
    code += "print(pipelib.plot([1, 2], [3, 4]))"
    assert b".save(" in subprocess.check_output([sys.executable, "-c", code])


def test_points_left_out_are_blamed_on_the_callers_line():
    with pytest.warns(UserWarning, match="leaves out 1 of 3") as caught:
        pl.plot([1, 2, 3], [0, 1, 2], ylog=True).add([1, 2, 3], [0, 1, 2])
    assert [warning.filename for warning in caught] == [__file__] * 2
