"""Any text as pdfLaTeX sets it: nothing in it is run, and no character stops the compiler."""

import re
import unicodedata

_TEXT = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    # In braces they join no ligature, and cannot be read as an option of the line before.
    **{sign: f"{{{sign}}}" for sign in "[]*<>"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
}
_MATH = {
    **dict(zip("−′″·⋅∙", ("-", "'", "''", *[r"\cdot"] * 3), strict=True)),
    **dict(zip("←↑→↓", (r"\leftarrow", r"\uparrow", r"\rightarrow", r"\downarrow"), strict=True)),
    **dict(zip("≤≥≠≈", (r"\le", r"\ge", r"\ne", r"\approx"), strict=True)),
    **dict(zip("√∫∑∂∞", (r"\surd", r"\int", r"\sum", r"\partial", r"\infty"), strict=True)),
    **dict(
        zip(
            "✓✗↻↺",
            (r"\checkmark", r"\times", r"\circlearrowright", r"\circlearrowleft"),
            strict=True,
        )
    ),
    **dict(
        zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", (rf"\mathrm{{{each}}}" for each in "ABEZHIKMNOPTXo"), strict=True)
    ),
    "λ": r"\lambda",
    "Λ": r"\Lambda",
    "ς": r"\varsigma",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "⇒": r"\Rightarrow",
}
# What LaTeX reads as UTF-8 and finds in the T1 fonts.
_KNOWN = re.compile(r"(?![ĦħĸĿŀŉŦŧſ])[ -~¡-žȘ-ț–—‘’“”„•…‰€]")
_GREEK = re.compile("[Α-ΡΣ-Ωα-ω]")
_SCRIPTS = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}


def tex_text(text: str) -> str:
    """A character that the fonts lack is given by its code, as [U+6881]."""
    line = unicodedata.normalize("NFC", " ".join(text.split()))
    return re.sub(r"([-,'])(?=\1)", r"\1{}", "".join(map(_character, line)))


def tex_math(tex: str) -> str:
    """The working's own mathematics, which a browser sets with fewer rules."""
    in_ascii = re.sub(r"[^\x00-\x7f]", lambda found: rf"\text{{{_character(found[0])}}}", tex)
    return re.sub(r"(?<!\\)%", r"\\%", in_ascii)


def _character(character: str) -> str:
    if character in _TEXT:
        return _TEXT[character]
    if character in _MATH:
        return f"${_MATH[character]}$"
    if _GREEK.match(character):
        name = unicodedata.name(character).split()[-1]
        return f"$\\{name.title() if character.isupper() else name.lower()}$"
    plainer = unicodedata.normalize("NFKD", character)
    if script := _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0]):
        return f"{script}{{{tex_text(plainer)}}}"
    if _KNOWN.match(character):
        return character
    if plainer != character:
        bare = (each for each in plainer.replace("⁄", "/") if not unicodedata.combining(each))
        return "".join(map(_character, bare))
    return f"{{[}}U+{ord(character):04X}{{]}}"
