"""What the reader can say. An accent is a class of its own, and letters that two scripts share are one class."""
import string
import unicodedata

ACCENTED = "ÄÖÜäöüÀÂÇÉÈÊËÎÏÔÙÛàâçéèêëîïôùûÁÍÓÚÑÌÒáíóúñìòÅåÃÕãõ" "ČŠŽŘĚŮÝŇčšžřěůýňĄąĘęŃńŚśŻżŹźĆćŐőŰűŞşĞğĂăЙйЁё"
ACCENTS = "".join(sorted({unicodedata.normalize("NFD", letter)[1] for letter in ACCENTED}))
LATIN = string.ascii_letters + "ßÆæØøŁł"
CYRILLIC = "БГДЖЗИЛПУФЦЧШЩЪЫЬЭЮЯбвгджзиклмнптфцчшщъыьэюя"
# Cyrillic letters, and the Latin ones that look the same.
TWINS = dict(zip("АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx"))
PUNCTUATION = " .,:;-+/()[]\"'#%&*=<>_@!?~"
SIGNS = "⌀±°↧⌴⌵□µ№²≤≥"
CHARACTERISTICS = "⏤⏥○⌭⌒⌓∥⟂∠⌖◎⌯↗⌰"
MODIFIERS = "ⓂⓁⓅ"

# The first is CTC's blank.
CLASSES = ["", *string.digits, *PUNCTUATION, *LATIN, *CYRILLIC, *ACCENTS, *SIGNS, *CHARACTERISTICS, *MODIFIERS]
INDEX = {character: place for place, character in enumerate(CLASSES)}


def classes_of(character: str) -> list[int]:
    """The class of a character, and that of its accent if it has one."""
    plain = unicodedata.normalize("NFD", "x" if character == "×" else character)
    return [INDEX[TWINS.get(part, part)] for part in plain if TWINS.get(part, part) in INDEX]


def description() -> dict[str, object]:
    """What the program needs to turn classes back into text."""
    return {
        "classes": CLASSES,
        "latin": LATIN,
        "cyrillic": CYRILLIC,
        "twins": {latin: cyrillic for cyrillic, latin in TWINS.items()},
        "composed": {unicodedata.normalize("NFD", letter): letter for letter in ACCENTED},
    }
