import csv
import io
from pathlib import Path

import openpyxl
import pytest

from pipelib._files.csv_writer import csv_text, write_csv
from pipelib._files.names import read_class
from pipelib.cli import main

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

CASES = Path(__file__).with_name("cases")
NAMES = ["Ada Lovelace", "김지우", "Min Ji Park"]
LIST = "\n".join(NAMES)


def read_names(source, **options):
    return [student.label for student in read_class(source, **options)]


@pytest.mark.parametrize(
    "text",
    [
        LIST,
        "Name\n" + LIST,
        "CE 201, autumn\n\nSTUDENT\r\n" + LIST.replace("\n", " \r\n\r\n"),
        "이름\n" + LIST,
        LIST.replace("\n", ",,\n"),
        "No.;Full name;Mark\n1;Ada Lovelace;7,5\n2;김지우;\n3;Min Ji Park;8\n4;;",
        "Students\nid,Surname,First name\n1,Lovelace,Ada\n2,김지우,\n3,Park,Min Ji",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "cp949"])
def test_a_class_list_reads_the_same_however_it_is_saved(text, encoding):
    assert read_names(io.BytesIO(text.encode(encoding))) == NAMES


def test_a_comma_in_a_single_column_is_part_of_the_name():
    text = 'Kim, Ji-woo\n"Lee, Sam"\nNan\n'
    for header in "", "name\n":
        assert read_names(io.StringIO(header + text)) == [
            "Kim, Ji-woo",
            "Lee, Sam",
            "Nan",
        ]


def test_under_a_single_heading_a_semicolon_is_text():
    assert read_names(io.StringIO("name\na;b\n")) == ["a;b"]


def test_student_numbers_in_a_workbook_stay_whole(tmp_path):
    book = openpyxl.Workbook()
    for value in 20240001, "Ada":
        book.active.append([value])
    book.create_sheet("Sheet2")
    book.save(tmp_path / "class.xlsx")
    assert read_names(tmp_path / "class.xlsx") == ["20240001", "Ada"]


def test_the_command_has_the_option_that_chooses_a_sheet(tmp_path, capsys):
    book = openpyxl.Workbook()
    for title, name in ("Monday", "Ada"), ("Friday", "Grace"):
        page = book.create_sheet(title)
        page["A1"], page["A2"] = "name", name
    book.save(path := tmp_path / "class.xlsx")
    out = tmp_path / "homework"
    command = ["problems", "--chapters=2", f"--students={path}", f"--out={out}"]
    assert main(command) == 1 and "choose one with --sheet" in capsys.readouterr().err
    assert main([*command, "--sheet", "friday"]) == 0
    key = (out / "key.csv").read_text(encoding="utf-8-sig")
    assert "Grace" in key and "Ada" not in key


def test_namesakes_are_told_apart_by_id_or_refused():
    text = "name,student id\nKim,1\nLee,2\nKim,3"
    assert read_names(io.StringIO(text)) == ["Kim (1)", "Lee", "Kim (3)"]
    with pytest.raises(ValueError, match="line 3: 'Kim' is also on line 1"):
        read_names(io.StringIO("Kim\nLee\nKim"))


def test_a_title_is_not_a_student():
    with pytest.warns(UserWarning, match="line 1: 'CE 201 class list' is taken for"):
        assert read_names(io.StringIO("CE 201 class list\n" + LIST)) == NAMES


@pytest.mark.parametrize("text", ["", "name\n", ",,\n"])
def test_a_list_without_names_is_refused(text):
    with pytest.raises(ValueError, match="is empty|has no names"):
        read_names(io.StringIO(text))


def test_text_is_written_so_that_no_cell_is_a_formula_and_reads_back(tmp_path):
    names = ["=1+1", "+82 10", "-x", "@SUM(A1)", "'=1", "a;=1+1", "<b>", "../x", "김"]
    write_csv(tmp_path / "key.csv", [["name", "answer"], *([n, -2.5] for n in names)])
    text = (tmp_path / "key.csv").read_text(encoding="utf-8-sig")
    rows = list(csv.reader(io.StringIO(text)))[1:]
    assert not any(name.startswith(tuple("=+-@")) for name, _ in rows)
    assert {answer for _, answer in rows} == {"-2.5"}
    assert read_names(tmp_path / "key.csv") == names
    assert csv_text([["a;=1+1"]]) == '"a;=1+1"\r\n'


def test_names_are_whole_and_headings_are_not_students():
    whole = ["Maria Ma", "Hong Ho", "Lena Le", "Anna Smith"]
    assert read_names(CASES / "class_surname.csv") == whole
    assert read_names(CASES / "class_german.csv") == ["Anna Müller"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("name,surname\nMaria Ma,Ma\nBo Li,Li", ["Maria Ma", "Bo Li"]),
        ("name,surname\nHo,Ho\nAnn,Lee", ["Ho Ho", "Ann Lee"]),
        ("name,first name\nAnn Lee,Ann\nRobert Li,Bob", ["Ann Lee", "Robert Li"]),
        ("Name;Vorname;Matrikelnummer\nMüller;Anna;1", ["Anna Müller"]),
        ("NOM;Prénom\nMartin;Léa", ["Léa Martin"]),
        ("Nombre,Apellido(s),Número de ID\nAna,Ruiz Gil,", ["Ana Ruiz Gil"]),
        ("Фамилия;Имя;Отчество\nПетров;Иван;Ильич", ["Иван Петров"]),
        ("성,이름\n김,지우\n이,수민", ["김지우", "이수민"]),
        ("学号,姓名\n1,李明", ["李明"]),
        ("Naam\nJan Smit", ["Jan Smit"]),
        ("Ada\nIme\nBo", ["Ada", "Ime", "Bo"]),
        ("id,name\n1,Ann Register", ["Ann Register"]),
        ("name,id,email\nKim,1,a@x\nKim,,b@x", ["Kim (1)", "Kim"]),
    ],
)
def test_registers_in_other_layouts_and_languages(text, names):
    assert read_names(io.StringIO(text)) == names


def test_a_canvas_gradebook_gives_only_its_students():
    with pytest.warns(UserWarning, match="line 5: 'Student, Test' is left out"):
        students = read_class(CASES / "class_gradebook.csv")
    assert [s[:2] for s in students] == [("Adams, Ada", "501"), ("Berg, Bo", "502")]
    split = (
        "LastName;FirstName;ID;SIS User ID;SIS Login ID;Section;Quiz (7)\n"
        ";;;;;;Manual Posting\n    Points Possible;;;;;;10,00\n"
        "Adams;Ada;501;s1;aa;A;7,50\n"
        f"de prueba;Estudiante;503;;{'a1' * 20};A;\n"
    )
    with pytest.warns(UserWarning, match="line 5.*as a test student"):
        assert read_names(io.StringIO(split)) == ["Ada Adams"]


def test_a_blackboard_download_with_two_kinds_of_id():
    rows = [
        [
            "Last Name",
            "First Name",
            "Username",
            "Student ID",
            "Quiz [Total Pts: 10] |6",
        ],
        ["Kim", "Jo", "jk1", "007", "8.00"],
        ["Kim", "Jo", "jk2", "008", ""],
        ["Ødegård", "Åse", "ao", "", ""],
        ["Lee_PreviewUser", "Sam", "sl_previewuser", "", ""],
    ]
    text = "".join("\t".join(f'"{cell}"' for cell in row) + "\n" for row in rows)
    with pytest.warns(UserWarning, match="line 5.*as a test student"):
        students = read_class(io.BytesIO(text.encode("utf-16")))
    assert dict(students[0].ids) == {"Student ID": "007", "Username": "jk1"}
    assert [student[:3] for student in students] == [
        ("Jo Kim", "007", "Jo Kim (007)"),
        ("Jo Kim", "008", "Jo Kim (008)"),
        ("Åse Ødegård", "ao", "Åse Ødegård"),
    ]


def test_a_moodle_export_tells_namesakes_apart_by_email():
    text = (
        '"First name","Last name","ID number",Institution,"Email address",Roles\n'
        "Jo,Kim,,,a@x,Student\nJo,Kim,,,b@x,Student\nAl,Li,,,c@x,Teacher\n"
    )
    with pytest.warns(UserWarning, match="'Al Li' is left out, as a Teacher"):
        assert read_names(io.StringIO(text)) == ["Jo Kim (a@x)", "Jo Kim (b@x)"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Jina;Ukoo\nAsha;Juma", "no heading is known, so 'Jina Ukoo' is taken for"),
        ("Ann Lee, Bo Li, Cy Wu", "'Ann Lee, Bo Li, Cy Wu' is taken for a student"),
        ("Surname,Jina\nJuma,Asha", "named by 'Surname' alone, and 'Jina' is not read"),
    ],
)
def test_headings_that_are_not_understood_bring_a_warning(text, message):
    with pytest.warns(UserWarning, match=message):
        read_names(io.StringIO(text))


def test_garbled_names_are_refused_until_the_encoding_is_given():
    with pytest.raises(ValueError, match="line 2: .* garbles .*--encoding.*cp1251"):
        read_names(CASES / "class_cp1251.csv")
    assert read_names(CASES / "class_cp1251.csv", encoding="cp1251") == ["Иван Петров"]


@pytest.mark.parametrize("text", ["Ada\n#REF!", "id,name\n1,#NV", "id,name\n#N/A,Bo"])
def test_an_error_value_is_not_a_student(text):
    with pytest.raises(ValueError, match="line 2.*an error value"):
        read_names(io.StringIO(text))


@pytest.mark.parametrize("count", [10_001, 100_000])
def test_a_list_over_the_limit_is_refused(count):
    with pytest.raises(ValueError, match="the limit is 10000 students"):
        read_names(io.StringIO("\n".join(f"S{n}" for n in range(count))))
