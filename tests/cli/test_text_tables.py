"""Text and JSON that is easily misread."""
from pathlib import Path

import pytest

from support import CLEAN, SMALL_SHEET, labels_of, read_sheet, refusal, write


@pytest.mark.parametrize(
    "text",
    [
        'name,v,note\nA,5,"approx\nB,15,ok\nC,25,"late"\nD,5,ok\n',
        'name,v,note\nA,5,"approx\nB,15,ok\nC,25,late"\nD,5,ok\n',
        'name;v;note\r\nA;5;"\r\nB;15;"\r\n',
        '"name","v","note"\n"A",5,"approx\n"B",15,"ok"\n',
        'name,v,note\nA,5,"big\nB,15,ok\nC,25,12"\n',
        'name,v\n"A,5\nB,15\n"C",25',
        'name\tv\n"Big" A\t5\n"B"\t15\n',
    ],
)
def test_a_stray_quote_is_refused(text):
    message = refusal("sheet", write("t.csv", text), *SMALL_SHEET)
    assert "t.csv: line 2 has a stray quotation mark" in message


@pytest.mark.parametrize(
    "text",
    [
        'name,address,v\nA,"Main St, Apt 2\nTown, State",5\nB,5" pipe,15\nC,"a\n\nb",25\n',
        '"name"\t"v"\n"1"\t"A"\t5\n"2"\t"B"\t15\n"3"\t"C"\t25\n',
        '"name" "v"\n"x y" "A" 5\n"z" "B" 15\n"w" "C" 25\n',
        '"name","v"\n"7","A",5\n"8","B",15\n"9","C",25\n',
        "```csv\nname,v\nA,5\nB,15\nC,25\n```\n",
        '[["name", "v"], ["A", "5"], ["B", "15"], ["C", "25"]]',
        '{"name": ["A", "B", "C"], "v": [5, 15, 25.5]}',
        '{"name": {"0": "A", "1": "B", "7": "C"}, "v": {"7": 25, "0": 5, "1": 15}}',
        '{"columns": ["name", "v"], "index": [0, 1, 2], "data": [["A", 5], ["B", 15], ["C", 25]]}',
        '[{"page": 1}, [{"name": "A", "v": 5}, {"name": "B", "v": 15}, {"name": "C", "v": 25}]]',
        '{"x": {"name": "A", "v": 5}, "y": {"name": "B", "v": 15}, "z": {"name": "C", "v": 25}}',
        '{"name": {"x": "A", "y": "B", "z": "C"}, "v": {"x": 5, "y": 15, "z": 25}}',
        "name,v\nA,５\nB,１０．０％\nC,\u3000２５\n",
        "name,v\nA,٥\nB,١٥٫٥\nC,२५\n",
        '// note\n[{"name": "A", "v": 5, "w": -Infinity}, /* " */ {"name": "B", "v": 15,},\n'
        '{"name": "C", "v": 25000000000000000000000, "w": "// NaN"},]',
    ],
)
def test_ordinary_files_give_the_clean_result(text):
    assert read_sheet(write("t.csv", text)) == (CLEAN, "")


@pytest.mark.parametrize(
    "text", ["name,v\nA,5,5\nB,15,5\n", '"name","v"\n"A",5,5\n"B",15,5\n', "name,v\nA,5²\nB,1\n"]
)
def test_what_only_looks_like_those_is_refused(text):
    assert "line 2" in refusal("sheet", write("t.csv", text), *SMALL_SHEET)


def test_json_numbers():
    table = write(
        "t.json",
        '[{"name": 12345678901234567891, "v": 5.125}, {"name": "B", "v": NaN},'
        '{"name": "C", "v": "15,125"}]',
    )
    rows, _ = read_sheet(table, "--decimal", "comma")
    assert rows == [("12345678901234567891", 1), ("B", None), ("C", 2)]
    assert "line 2" in refusal("sheet", write("t.json", '[\n{"v": Infinity}]'), *SMALL_SHEET)


@pytest.mark.parametrize(
    "encoding, names",
    [
        ("cp932", "東京 大阪 京都"),
        ("cp932", "髙島① さいたま市 横浜市"),
        ("euc_jp", "北海道 さいたま市 沖縄県"),
        ("gbk", "北京 上海 重庆"),
        ("big5", "臺北市 高雄市 新竹縣"),
        ("euc_kr", "서울 부산 대구"),
        ("cp1251", "Москва Казань Тула"),
        ("cp1253", "Αθήνα Πάτρα Βόλος"),
        ("cp1250", "Łódź Gdańsk Wrocław"),
        ("cp1250", "Plzeň Přerov Děčín"),
        ("cp1254", "Muğla Eskişehir Çankırı"),
        ("cp1252", "Isère Ariège Nîmes"),
        ("cp1252", "O’Brien d’Or “A”"),
        ("cp1252", "Þingeyri Höfn Garðabær"),
        ("mac_roman", "München Köln Gießen"),
    ],
)
def test_code_pages(encoding, names):
    text = "name,v\n" + "".join(f"{name},5\n" for name in names.split())
    Path("t.csv").write_bytes(text.encode(encoding))
    rows, warned = read_sheet("t.csv")
    assert [name for name, _ in rows] == names.split() and "--encoding" in warned


@pytest.mark.parametrize("line", [2, 3, 4])
def test_a_stray_byte_garbles_nothing(line):
    names = ["Köln", "Łódź"]
    names.insert(line - 2, "Café")
    rows = [f"{name},5\n".encode("cp1252" if name == "Café" else "utf-8") for name in names]
    Path("t.csv").write_bytes(b"name,v\n" + b"".join(rows))
    assert labels_of("t.csv", "name") == names and f"line {line}" in read_sheet("t.csv")[1]


@pytest.mark.parametrize(
    "second",
    [
        ",-,",
        ",2020,2021",
        ",kg,m",
        "text,%,(mm)",
        "Unit,a,a",
        "#adm1,#affected,#x",
        "Area,Total,Margin",
    ],
)
def test_a_row_of_units_is_left_out(second):
    rows, warned = read_sheet(write("t.csv", f"name,v,w\n{second}\nA,5,1\nB,15,1\nC,25,1\n"))
    assert rows == CLEAN and "line 2 was left out" in warned


def test_a_place_without_values_is_no_row_of_units():
    assert read_sheet(write("t.csv", "name,v\nZ,NA\nA,5\n")) == ([("Z", None), ("A", 1)], "")
    table = write("t.csv", "name,v,w\nZ,secret,secret\nA,5,1\nB,15,1\n")
    assert '"secret" is not a number' in refusal("sheet", table, *SMALL_SHEET)


def test_a_repeated_header_is_left_out():
    rows, warned = read_sheet(write("t.csv", "name,v\nA,5\nname,v\nB,15\nC,25\n"))
    assert rows == CLEAN and "line 3" in warned


@pytest.mark.parametrize(
    "rows, line",
    [
        ("A,5,1\nB,15,1\nC,25,1\nTotal,45,3", 5),
        ("Insgesamt:,15,\nA,5,1\nB,15,1\nC,25,1", 2),
        ("A,5,1\nB,15,1\nC,25,1\nAll of them,45,3", 5),
    ],
)
def test_a_total_is_named_and_the_advice_works(rows, line):
    table = write("t.csv", "name,v,w\n" + rows)
    _, warned = read_sheet(table)
    assert f"line {line} " in warned and "total" in warned
    assert read_sheet(table, "--filter", warned.split('--filter "')[1].split('"')[0]) == (CLEAN, "")


def test_what_is_no_total():
    assert read_sheet(write("t.csv", "name,v\nA,50\nB,25\nC,15\nD,10\n"))[1] == ""
    table = write("t.csv", "name,sex,v\nA,Total,1\nA,F,1\nTotally,Total,2\nC,Total,3\n")
    assert read_sheet(table, "--where", "sex=Total")[1] == ""


@pytest.mark.parametrize("day", ["2021年11月30日", "２０２１／１１／３０", "2021년 11월 30일"])
def test_east_asian_dates(day):
    table = write("t.csv", f"day,name,v\n{day},A,5\n")
    assert read_sheet(table, "--where", "day=2021-11-30")[0] == CLEAN[:1]


def test_several_lists_in_json():
    table = write(
        "t.json",
        {"a": [{"x": 1}] * 3, "b": [{"name": "B", "v": 15}], "c": [{"name": "C", "v": 25}]},
    )
    rows, warned = read_sheet(table)
    assert rows == [("B", 2)] and "--sheet chooses among a, b, c" in warned
    assert read_sheet(table, "--sheet", "c") == ([("C", 3)], "")


def test_what_stands_round_the_header():
    table = write("t.csv", "Cases\nReleased,2021-01-01\n\nname,v\nA,5\nB,15\nC,25\n")
    assert read_sheet(table)[0] == CLEAN
    table = write("t.csv", "name,v,\n,2020,2021\nA,5,6\nB,15,16\n")
    assert "--header 1-2" in refusal("sheet", table, *SMALL_SHEET)
