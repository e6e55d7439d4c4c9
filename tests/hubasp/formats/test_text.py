import pytest

from hubasp import InputError
from hubasp.formats.text import decode, decode_or_guess


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_guess(encoding):
    assert decode_or_guess("id,name\n1,Größe 轮毂".encode(encoding)) == ("id,name\n1,Größe 轮毂", [])


@pytest.mark.parametrize(
    "name",
    [
        "Gehäuse",
        "Größe",
        "éléments",
        "Fuß",
        "Operação",
        "Ölpumpe",
        "Ø40 – 5°",
        "Müller’s",
        "süß",
        "créé",
        "Maße",
    ],
)
def test_western_names_are_windows_1252_though_most_decode_as_chinese_too(name):
    text, [warning] = decode_or_guess(f"1,{name},2".encode("cp1252"))
    assert text == f"1,{name},2"
    assert "Windows-1252" in warning


@pytest.mark.parametrize("name", ["轮毂", "轴", "M8螺栓", "A轴", "变桨轴承", "變槳軸承", "导流罩𠀀"])
def test_chinese_names_are_gb18030(name):
    assert decode_or_guess(f"1,{name},2".encode("gb18030"))[0] == f"1,{name},2"


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Подшипник, Редуктор, Корпус", "cp1251"),
        ("ベアリング取付, 軸の圧入, カバー", "cp932"),
        ("베어링 조립, 축 압입, 덮개 장착", "cp949"),
        ("Łożysko, Wał napędowy, Śruba", "cp1250"),
        ("Ložisko, Hřídel, Těsnění", "cp1250"),
        ("Gövde parça, Dişli, Yağlama", "cp1254"),
        ("Gehäuse, Opération, Señal", "cp1252"),
    ],
)
def test_other_code_pages_are_guessed_with_a_warning(names, encoding):
    text, [warning] = decode_or_guess(f"id;name\n1;{names}".encode(encoding))
    assert text == f"id;name\n1;{names}"
    assert "--encoding" in warning


def test_a_named_code_page_needs_no_guess():
    assert decode_or_guess("1,Ось".encode("koi8_r"), "koi8-r") == ("1,Ось", [])


def test_utf_8_with_one_bad_byte_is_not_taken_for_a_code_page():
    with pytest.raises(InputError, match="line 2: the byte 0xFF"):
        decode_or_guess("Gehäuse, Größe\n".encode() + b"\xff")


@pytest.mark.parametrize("name", ["klingon", "zlib", "rot13", "unicode_escape", "a\0"])
def test_what_is_no_encoding_is_refused(name):
    with pytest.raises(InputError, match="is not an encoding"):
        decode(b"a", name)
