import base64
import json
import zlib

import pytest

import beamcore
from beamcore.storage import links
from beamcore.study.truss_batch import as_tables
from tests.studies import solved

STUDY = beamcore.example("braced-panel")


def link_to(content):
    return "http://127.0.0.1/beam?s=" + base64.urlsafe_b64encode(
        zlib.compress(content)
    ).decode().rstrip("=")


def test_a_link_has_every_default_written_out():
    brief = {
        "kind": "beam",
        "member": {"E": 1, "segments": [{"length": 2, "section": {"shape": "circle", "d": 1}}]},
    }
    url = beamcore.link(beamcore.load(brief), base="https://example.org/apps/")
    assert url.startswith("https://example.org/apps/beam?s=")
    data = json.loads(zlib.decompress(base64.urlsafe_b64decode(url.partition("=")[2] + "==")))
    assert (data["format"], data["scheme"], data["step"], data["stations"][1]) == (
        1,
        "shooting",
        0.2,
        0.2,
    )
    assert data["member"]["segments"][0]["taper"] == {"d": 1}


def test_no_cut_or_changed_character_gives_another_study():
    token = links.pack(STUDY)
    for place in range(len(token)):
        with pytest.raises(beamcore.StudyError, match="cut off or altered"):
            links.unpack(token[:place])
        try:
            assert (
                links.unpack(token[:place] + "AB"[token[place] == "A"] + token[place + 1 :])
                == STUDY
            )
        except beamcore.StudyError as error:
            assert error.field == "link"


@pytest.mark.parametrize(
    ("url", "message"),
    [
        (beamcore.link(STUDY) + "AAAA", "altered"),
        (beamcore.link(STUDY) + "é", "altered"),
        ("http://127.0.0.1/beam", "holds no study"),
        (link_to(b" " * 5_000_000), "larger than the limit"),
        (link_to(b"[" * 100_000), "nested too deeply"),
        (link_to(b"\xff\xfe"), "altered"),
        (link_to(b"[1]"), "JSON object"),
        (link_to(b'{"kind": "beam", "kind": "truss"}'), "twice"),
        (link_to(b'{"format": 3, "kind": "frame"}'), "newer beamcore"),
    ],
    ids=range(9),
)
def test_a_bad_link_gets_a_plain_message(url, message):
    with pytest.raises(beamcore.StudyError, match=message):
        beamcore.load(url)


def test_a_link_survives_mail():
    url = beamcore.link(STUDY)
    assert solved(beamcore.load(f" <{url[:70]}\r\n{url[70:]}&utm=x>\n")) == solved(STUDY)


def test_a_study_too_large_for_a_link_is_told_to_use_a_file():
    study = as_tables(beamcore.example("pratt-bridge").with_values({"generator.panels": 2000}))
    with pytest.raises(beamcore.StudyError, match="as a file"):
        beamcore.link(study)


def test_which_addresses_are_local():
    assert all(
        map(
            links.is_local,
            ["http://localhost:1", "http://127.0.0.2", "http://[::1]:8", "http://0.0.0.0:8501"],
        )
    )
    assert not links.is_local("https://example.org")
    with pytest.raises(beamcore.StudyError, match="base"):
        beamcore.link(STUDY, base="example.org")
