"""ICC profiles, Exif and XMP: real ones stay quiet, and outside programs confirm what is said."""
import hashlib
import io
import struct
import zlib
from pathlib import Path

import pytest
from PIL import Image, ImageCms, PngImagePlugin

import corpus_manifest
from png_parts import GREY, chunk, image_stream, png_file
from support import BUILD, CORPUS, catalogue, check, make, pixvet, run
from webp_parts import riff_chunk, solid_stream, webp_file

PREFIXES = ("icc/", "exif/", "xmp/")
CASES = [case for case in corpus_manifest.load() if case.name.startswith("metadata_")]
PROFILES = Path("/usr/share/color/icc")
RDF = b"<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>%s</rdf:RDF>"


def webp_with(fourcc, payload):
    flags = 16 | {b"ICCP": 32, b"EXIF": 8, b"XMP ": 4}[fourcc]
    return webp_file(riff_chunk(b"VP8X", bytes([flags]) + bytes(9)), riff_chunk(fourcc, payload),
                     riff_chunk(b"VP8L", solid_stream(1, 1, (1, 2, 3, 4))))


def png_with_profile(profile):
    grey = profile[16:20] == b"GRAY"
    return png_file(1, 1, chunk(b"iCCP", b"Sample\0\0" + zlib.compress(profile)),
                    chunk(b"IDAT", image_stream(bytes(1 if grey else 4), 4)),
                    **({"color_type": GREY} if grey else {}))


def corpus_profile(name):
    return Image.open(CORPUS / "metadata_icc" / f"{name}.png").info["icc_profile"]


def rules_of(folder, files, *flags):
    make(folder, files)
    return {Path(record["path"]).name: [finding["rule"] for finding in record["findings"]]
            for record in check(*flags, *(folder / name for name in files))}


def complaints(records):
    return [(record["path"], finding["message"]) for record in records
            for finding in record["findings"] if finding["severity"] != "note"
            and (finding["rule"].startswith(PREFIXES) or finding["severity"] == "error")]


def test_no_new_check_is_an_error():
    assert {rule["severity"] for name, rule in catalogue().items() if name.startswith(PREFIXES)} \
        == {"warning", "note"}


def test_each_rule_has_cases_on_both_sides_in_both_formats():
    one_format = {"icc/color-space": "webp", "xmp/encoding": "webp", "xmp/itxt-fields": "png",
                  "xmp/repeated": "png"}
    due = {(rule, kind) for rule in catalogue() if rule.startswith(PREFIXES)
           for kind in ("png", "webp") if one_format.get(rule, kind) == kind}
    assert due - {(rule, case.format) for case in CASES for rule in case.rules} == set()
    assert due - {(rule, case.format) for case in CASES for rule in case.borders} == set()


def test_debians_profiles_draw_no_warning(tmp_path):
    profiles = {path.stem: path.read_bytes() for path in PROFILES.rglob("*.ic[cm]")}
    usable = {name: data for name, data in profiles.items()
              if data[16:20] in (b"RGB ", b"GRAY") and data[12:16] != b"nmcl"}
    assert len(usable) > 20, "install icc-profiles-free and colord-data"
    make(tmp_path, {f"{name}.png": png_with_profile(data) for name, data in usable.items()})
    make(tmp_path, {f"{name}.webp": webp_with(b"ICCP", data) for name, data in usable.items()})
    assert complaints(check(tmp_path)) == []


def test_what_common_programs_write_draws_no_warning(tmp_path):
    exif, texts = Image.Exif(), PngImagePlugin.PngInfo()
    exif.update({0x010f: "Maker", 0x0112: 6, 0x8769: {0x829a: 0.5}, 0x8825: {1: "N"}})
    texts.add_itxt("XML:com.adobe.xmp", (RDF % b"").decode())
    image = Image.new("RGB", (4, 4), "red")
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    image.save(tmp_path / "pillow.png", exif=exif, icc_profile=profile, pnginfo=texts)
    image.save(tmp_path / "pillow.webp", exif=exif, icc_profile=profile, xmp=RDF % b"")
    image.save(tmp_path / "photo.jpg", icc_profile=profile)
    image.save(tmp_path / "exiftool.png")
    image.save(tmp_path / "exiftool.webp")
    run("exiftool", "-overwrite_original", "-Artist=Somebody", "-GPSLatitude=1", "-ISO=100",
        "-XMP:Title=Café & co", "-XMP:Subject=a", "-XMP:Rating=3", "photo.jpg", "exiftool.png",
        "exiftool.webp", cwd=tmp_path)
    run("cwebp", "-quiet", "-metadata", "all", "photo.jpg", "-o", "cwebp.webp", cwd=tmp_path)
    run("convert", "photo.jpg", "magick.webp", cwd=tmp_path)
    run("convert", "photo.jpg", "PNG24:magick.png", cwd=tmp_path)
    records = check(tmp_path)
    assert len(records) == 7
    assert [found for found in complaints(records) if "eXIf must come before" not in found[1]] == []


@pytest.mark.parametrize("name", ["sound", "input-tables", "output-tables", "space-tables"])
def test_little_cms_converts_colours_with_the_sound_profiles(name):
    profile = ImageCms.ImageCmsProfile(io.BytesIO(corpus_profile(name)))
    converted = ImageCms.profileToProfile(Image.new("RGB", (1, 1), "white"), profile,
                                          ImageCms.createProfile("sRGB"))
    assert min(converted.getpixel((0, 0))) > 200


def test_the_id_is_md5_for_every_length_of_the_last_block(tmp_path):
    files = {}
    for extra in range(0, 128, 4):
        profile = bytearray(corpus_profile("sound") + bytes(extra))
        profile[:4] = struct.pack(">I", len(profile))
        profile[84:100] = hashlib.md5(profile).digest()
        files[f"{extra}.webp"] = webp_with(b"ICCP", profile)
    assert {rule for rules in rules_of(tmp_path, files).values() for rule in rules} \
        == {"icc/habits"}  # The extra bytes are a gap.


def test_libpng_calls_the_same_profiles_known_incorrect():
    paths = [case.path for case in CASES if case.name.startswith("metadata_icc/")
             and case.format == "png"]
    theirs = {line.split("\t")[0]
              for line in run(BUILD / "tests" / "repair" / "complaints", *paths).splitlines()
              if "known incorrect sRGB profile" in line}
    assert len(theirs) == 2 and theirs == {
        record["path"] for record in check(*paths)
        if any("known incorrect sRGB profile" in f["message"] for f in record["findings"])}


def test_many_habits_make_one_note(tmp_path):
    profile = bytearray(corpus_profile("no-copyright"))
    profile[24:36], profile[40:44] = bytes(12), b"*nix"
    make(tmp_path, {"a.png": png_with_profile(profile)})
    assert [finding["message"] for finding in check(tmp_path)[0]["findings"]] \
        == ["the profile has an impossible date; an unknown platform; no copyright tag"]


@pytest.mark.parametrize("suffix", ["png", "webp"])
@pytest.mark.parametrize("family, words", [
    ("metadata_icc", ["profile_class", "mntr", "rendering_intent", "rXYZ", "curv"]),
    ("metadata_exif", ["ifd0", "exif_ifd", "ifd1", "Orientation", "Maker", "ExifVersion"])])
def test_dump_names_the_fields(family, words, suffix):
    dump = pixvet("dump", CORPUS / family / f"sound.{suffix}", text=True).stdout
    assert [word for word in words if word not in dump] == []


def test_deep_and_wide_packets_are_read_to_their_end(tmp_path):
    count = 50000
    attributes = b"".join(b" xmlns:p%d='u%d' p%d:a=''" % (i, i, i) for i in range(count))
    packets = {"deep": b"<a>" * count + RDF % b"" + b"</a>" * count,
               "wide": RDF % b"<rdf:Description%s/>" % attributes,
               "repeated": RDF % b"<rdf:Description%s p7:a=''/>" % attributes}
    files = {f"{name}.webp": webp_with(b"XMP ", packet) for name, packet in packets.items()}
    assert rules_of(tmp_path, files) \
        == {"deep.webp": [], "wide.webp": [], "repeated.webp": ["xmp/syntax"]}


def test_only_memory_limits_a_plain_payload(tmp_path):
    """--max-metadata counts inflated bytes, and a plain payload has none."""
    files = {"large.webp": webp_with(b"XMP ", RDF % b"" + b" " * (1 << 20))}
    assert rules_of(tmp_path, files, "--max-metadata", "0") == {"large.webp": []}
    assert rules_of(tmp_path, files, "--max-memory", "1M") == {"large.webp": ["tool/limit-memory"]}
