"""What rows say: callouts, words, codes and random strings. A fraction between braces is set small or stacked."""
import random
import string
from random import choice, randint

from .alphabet import ACCENTED, CHARACTERISTICS, CYRILLIC, LATIN, MODIFIERS, PUNCTUATION, SIGNS, TWINS
from .chance import one_of, sometimes

REMARKS = (
    "THRU TYP TYP. REF MAX MIN max. min. DEEP ALL PLCS HOLES PCD A/F EQ.SP. CSK DIA tief отв. фаски SW CHAMFER".split()
)
LEADS = [*[""] * 9, *"⌀⌀⌀⌀⌀RRR□↧↧", "SR", "S⌀", "⌴⌀", "⌴ ⌀", "⌵⌀", "⌵ ⌀", "C", "⌒", "Ra", "Rz", "DN", "t="]
TERMS = (
    "scale sheet of date drawn checked approved title material finish weight size rev revision drawing dwg no. "
    "section detail view note notes all dimensions in are mm inches unless otherwise specified tolerances "
    "angular linear break sharp edges remove burrs and the to for with by is not do this item qty part number "
    "description name steel aluminium brass thread hole drill surface general projection third first angle list "
    "assembly bolt nut washer key street road river hill lake Maßstab Blatt Datum Werkstoff Gewicht Zeichnung "
    "Benennung Änderung geprüft Oberfläche Kanten Schnitt Ansicht échelle matière coupe pièce diseño ISO DIN "
    "масштаб лист листов масса сталь ГОСТ разраб. пров. утв. изм. дата подп. докум. размеры для справок вал "
    "неуказанные предельные отклонения радиусы формат копировал"
).split()
ONSETS = (
    "b c d f g h j k l l m n p qu r r s s t t v w x y z bl br ch cl cr dr fl gr pl pr sch sh sp st th tr ll tt".split()
)
VOWELS = "a a a e e e e i i i o o o u u y ai ea ee ie io oo ou ei au".split()
CODAS = ["", "", "", "", *"b c ck d f ff g k l l ll m n n nd ng nt p r r rt s s ss st t t x z".split()]
EVERY_CHARACTER = LATIN + string.digits * 2 + PUNCTUATION[1:] * 2 + SIGNS


def digits(count: int) -> str:
    return "".join(random.choices("00123456789", k=count))


def whole() -> str:
    return str(randint(1, choice((9, 9, 30, 99, 99, 99, 999, 999, 9999))))


def amount(mark: str) -> str:
    return one_of(
        (4, whole),
        (4, lambda: whole() + mark + digits(choice((1, 1, 2, 2, 3)))),
        (1, lambda: whole() + mark + "0" * randint(1, 3)),
        (1.5, lambda: small(mark)),
    )


def small(mark: str) -> str:
    return ("" if mark == "." and sometimes(0.3) else "0") + mark + digits(randint(1, 3))


def deviation(mark: str = "") -> str:
    return "0" if sometimes(0.15) else choice(("+", "-", "+", "-", "+ ", "- ", "")) + small(mark or choice(".,"))


def fraction() -> str:
    under = choice((2, 2, 2, 4, 4, 4, 8, 8, 16, 16, 32, 64))
    text, lead = (
        f"{random.randrange(1, under, 2)}/{under}",
        str(randint(1, choice((9, 9, 49)))) if sometimes(0.75) else "",
    )
    return lead + "{" + text + "}" if sometimes(0.75) else lead + (choice(" -") if lead else "") + text


def inches() -> str:
    return one_of(
        (5, lambda: fraction() + choice(('"', '"', ""))),
        (4, lambda: str(randint(1, choice((12, 60)))) + '"'),
        (1, lambda: amount(".") + '"'),
        (1, lambda: f"{randint(1, 40)}'{choice(('-', '-', ' '))}{randint(0, 11)}\""),
    )


def fit() -> str:
    return choice("H H h h js D E F G K N P d e f g k m n p r s".split()) + str(randint(4, 14))


def size() -> str:
    mark, gap, by = choice("..,"), choice(("", "", " ")), choice("xX×")
    lead = choice(LEADS)
    tail = one_of(
        (14, str),
        (2, lambda: f"{gap}±{choice(('', gap))}{small(mark)}"),
        (1.2, lambda: gap + fit()),
        (0.3, lambda: f"{gap}{fit()}/{fit()}"),
        (1.5, lambda: "°"),
        (0.3, lambda: f"°{randint(0, 59)}'"),
        (0.8, lambda: f"{gap}{by}{gap}{choice((45, 45, 30, 90, 82))}°"),
        (1, lambda: choice((gap, " ")) + "mm"),
        (0.6, lambda: f" {deviation(mark)}/{deviation(mark)}"),
        (0.8, lambda: " " + deviation(mark)),
        (1, lambda: " " + choice(REMARKS)),
        (0.5, lambda: f" ({randint(2, 12)}{by})"),
        (0.2, lambda: ".-"),
        (0.7, lambda: f"{gap}{choice('↧↧⌴⌵')}{gap}{amount(mark)}"),
        (0.3, lambda: f" [{amount(mark)}]"),
        (0.4, lambda: gap + choice(list(MODIFIERS) + ["*", "µm", "m²", "%"])),
    )
    count = f"{randint(2, 16)}{choice(('', gap))}{choice((by, by, by, '-'))}{gap}" if sometimes(0.08) else ""
    text: str = count + lead + (gap if lead else "") + amount(mark) + tail
    return f"({text})" if sometimes(0.04) else text


def thread() -> str:
    gap = choice(("", " "))
    return one_of(
        (2, lambda: f"M{randint(2, 36)}"),
        (
            3,
            lambda: f"M{randint(2, 36)}{choice('xX×')}{choice(('0.5', '0.7', '0,75', '1', '1.25', '1,5', '2'))}"
            + choice(("", f"{gap}-{gap}6H", f"{gap}-{gap}6g")),
        ),
        (1, lambda: f"{choice(('#4', '#10', '6', '1/4', '3/8'))}-{randint(10, 56)} UN{choice('CF')}"),
        (0.5, lambda: f"G{gap}{choice(('1/8', '1/4', '1/2', '3/4'))}"),
    )


def cased(text: str, case: float) -> str:
    return text.replace("ß", "ss").upper() if case < 0.45 else text[0].upper() + text[1:] if case < 0.7 else text


def latin_word() -> str:
    text = "".join(choice(ONSETS) + choice(VOWELS) + choice(CODAS) for _ in range(choice((1, 1, 2, 2, 3))))
    text = text[1:] if sometimes(0.25) else text
    if sometimes(0.15):
        at = random.randrange(len(text))
        text = text[:at] + choice(ACCENTED[:-4] + "äöüéß" * 6 + "æøł" * 2).lower() + text[at + 1:]
    return text


def cyrillic_word() -> str:
    return "".join(
        choice("бввгддзжккллммннппррссттфхцчшщ") + choice((*"аааееииоооуыэюяьё", "", "", "", "ий", "ъе"))
        for _ in range(randint(1, 4))
    )


def code() -> str:
    capitals = string.ascii_uppercase
    return one_of(
        (4, lambda: "".join(random.choices(capitals, k=randint(1, 3))) + choice(("", "", "", "-", " ")) + whole()),
        (
            2,
            lambda: choice("-._/").join(
                "".join(random.choices(choice((capitals, string.digits, string.digits)), k=randint(1, 4)))
                for _ in range(randint(2, 3))
            ),
        ),
        (1, lambda: whole() + choice(capitals + "abcdmx")),
        (
            1,
            lambda: choice("./-").join(
                (f"{randint(1, 31):02}", f"{randint(1, 12):02}", choice(("", "19", "20")) + digits(2))
            ),
        ),
        (1, lambda: choice((":", ":", " : ", "/")).join(choice(("1", "1", "2", "5", "10", "4")) for _ in range(2))),
        (0.7, lambda: "{0}-{0}".format(choice("ABCDEFБВГ"))),
        (0.2, lambda: "№" + choice(("", " ")) + whole()),
    )


def words(most: int = 3) -> str:
    case, word = random.random(), cyrillic_word if sometimes(0.2) else latin_word
    found = [
        one_of(
            (5, lambda: cased(word(), case)),
            (3, lambda: cased(choice(TERMS), case)),
            (0.6, code),
            (0.6, lambda: amount(".")),
        )
        for _ in range(randint(1, most))
    ]
    found = [
        choice(("({})", '"{}"', *["{}:", "{}.", "{},"] * 3, "{} -", "{} &", "{};")).format(w) if sometimes(0.18) else w
        for w in found
    ]
    return (choice("/_.-") if sometimes(0.05) else " ").join(found)


def lone() -> str:
    return choice(choice((string.digits, string.digits, string.ascii_uppercase, "ABCDEF", CHARACTERISTICS, "abcdБВГД")))


def jumble() -> str:
    return "".join(random.choices(CYRILLIC + "".join(TWINS) if sometimes(0.15) else EVERY_CHARACTER, k=randint(2, 8)))


def callout() -> str:
    return one_of((10, size), (2, inches), (1, thread), (1, deviation))


def anything(by_hand: bool = False) -> str:
    return one_of((42, callout), (30 * by_hand, inches), (34, words), (11, code), (9, lone), (4, jumble))


def ideographs() -> str:
    """Japanese, which is found but not read."""
    return "".join(
        chr(randint(0x30A2, 0x30F3)) if sometimes(0.4) else choice("上下水道管図面材料寸法番号名称尺度日本工事平部品設計")
        for _ in range(randint(1, 6))
    )
