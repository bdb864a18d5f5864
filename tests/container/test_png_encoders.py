"""What real encoders write is valid, and animations composite as apngdis composites them."""
import itertools
import random

import pytest
from PIL import Image, ImageCms, PngImagePlugin

from png_parts import rgba_apng
from support import check, pam_pixels, pixvet, run

SIZE = (21, 13)
MODES = ["1", "L", "LA", "P", "RGB", "RGBA", "I"]


def picture(mode, seed=0):
    """Noise in blocks, so that it compresses, and with few enough colours for a palette."""
    noise = Image.frombytes("RGBA", (7, 5), random.Random(seed).randbytes(7 * 5 * 4))
    image = noise.resize(SIZE, Image.NEAREST)
    if mode == "P":
        return image.quantize(11)
    if mode == "I":
        return image.convert("I").point(lambda value: value * 251)
    return image.convert(mode)


def srgb_profile():
    return ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


def rules_by_name(paths):
    """The rules that each file breaks, for the files that break any."""
    records = check("--engine", "both", *paths)
    assert len(records) == len(paths) > 0
    return {path.name: {finding["rule"] for finding in record["findings"]}
            for path, record in zip(paths, records) if record["findings"]}


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    for mode in MODES:
        picture(mode).save(folder / f"{mode}.png")
    return {mode: folder / f"{mode}.png" for mode in MODES}


# IN and OUT stand for the files.
COMMANDS = {
    "optipng": ["-force -out OUT IN " + options for options in [
        "-o1", "-o2 -i1", "-nx -f5 -zw 256", "-zs2 -f3 -zc1 -zm1", "-zs3 -f4 -strip all"]],
    "pngcrush": ["-force " + options + " IN OUT" for options in [
        "-m 1", "-reduce -m 5", "-m 1 -l 0 -max 16", "-m 4 -w 512", "-m 1 -res 300 -srgb 0",
        "-m 1 -g 45455 -text b Title one -ztxt a Comment two", "-m 1 -itxt b Title en Title three",
        "-m 1 -zitxt a Title de Titel drei", "-m 1 -rem alla", "-m 1 -c 2", "-m 1 -c 6 -z 2",
        "-m 1 -bkgd 1 2 3"]],
    "zopflipng": ["-y --iterations=1 " + options + " IN OUT" for options in [
        "-q", "--filters=01234 --lossy_transparent", "--filters=e --lossy_8bit"]],
    "convert": ["IN " + options for options in [
        "OUT", "-interlace PNG -quality 95 OUT", "-quality 00 -strip OUT", "-quality 92 PNG8:OUT",
        "PNG24:OUT", "-quality 19 PNG32:OUT", "PNG48:OUT", "PNG64:OUT",
        "-colorspace Gray -depth 2 OUT", "-colors 4 -transparent black -background red OUT",
        "-density 300 -units PixelsPerInch -repage 40x40+3+4 OUT", "-colorspace RGB OUT",
        "-set comment " + "long" * 300 + " OUT", "-define png:include-chunk=all OUT"]],
}


@pytest.mark.parametrize("tool", COMMANDS)
def test_command_line_encoders(tool, sources, tmp_path):
    outputs = []
    for (index, template), mode in itertools.product(enumerate(COMMANDS[tool]), MODES):
        outputs.append(tmp_path / f"{index}-{mode}.png")
        run(tool, *(sources[mode] if word == "IN" else word.replace("OUT", str(outputs[-1]))
                    for word in template.split()))
    assert rules_by_name(outputs) == {}


@pytest.mark.full
@pytest.mark.parametrize("command", [["optipng", "-force", "-o2", "-out"], ["convert"]])
def test_pngsuite_rewritten(command, shared_data, tmp_path):
    """Its ancillary chunks go through the encoders' conversions."""
    sound = [path for path in (shared_data / "pngsuite").glob("*.png") if path.name[0] != "x"]
    for path in sound:
        files = [tmp_path / path.name, path]
        run(*command, *(files if "-out" in command else reversed(files)))
    assert rules_by_name([tmp_path / path.name for path in sound]) == {}


def test_pillow(tmp_path):
    text = PngImagePlugin.PngInfo()
    text.add_text("Title", "caf\xe9")
    text.add_text("Comment", "line\n" * 50, zip=True)
    text.add_itxt("Author", "\u4f5c\u8005", "zh-Hans", "\u4f5c\u8005", zip=True)
    exif = Image.Exif()
    exif[0x010f] = "A camera maker"
    exif[0x8769] = {0x9003: "2024:01:01 00:00:00"}
    choices = [{}, {"optimize": True}, {"compress_level": 0}, {"compress_type": 3},
               {"dpi": (72, 300), "pnginfo": text, "exif": exif}]
    cases = [*itertools.product(MODES, choices), ("P", {"bits": 4}), ("L", {"transparency": 7}),
             ("1", {"transparency": 1}), ("RGB", {"transparency": (1, 2, 3)}),
             ("RGB", {"icc_profile": srgb_profile()})]
    outputs = [tmp_path / f"{index}-{mode}.png" for index, (mode, _) in enumerate(cases)]
    for path, (mode, options) in zip(outputs, cases):
        picture(mode).save(path, **options)
    assert rules_by_name(outputs) == {}


def test_pillow_keeps_an_rgb_profile_on_an_image_turned_grey(tmp_path):
    """A true violation, and the usual source of this one."""
    picture("RGB").save(tmp_path / "color.png", icc_profile=srgb_profile())
    Image.open(tmp_path / "color.png").convert("L").save(tmp_path / "grey.png")
    assert rules_by_name([tmp_path / "grey.png"]) == {"grey.png": {"png/iccp-color-space"}}


@pytest.mark.parametrize("command", ["optipng -force -out out.png in.png",
                                     "zopflipng -y -q --keepchunks=iCCP in.png out.png"])
def test_optimisers_keep_an_rgb_profile_on_an_image_reduced_to_grey(command, tmp_path):
    """A true violation. The image has too many greys for a palette to pay."""
    greys = Image.linear_gradient("L").convert("RGB")
    greys.save(tmp_path / "in.png", icc_profile=srgb_profile())
    run(*command.split(), cwd=tmp_path)
    assert rules_by_name([tmp_path / "in.png", tmp_path / "out.png"]) == {
        "out.png": {"png/iccp-color-space"}}


def test_imagemagick_6_puts_exif_after_idat(tmp_path):
    """A true violation of the Third Edition, which is younger than that encoder."""
    exif = Image.Exif()
    exif[0x010f] = "A camera maker"
    picture("RGB").save(tmp_path / "in.jpg", exif=exif)
    run("convert", "in.jpg", "out.png", cwd=tmp_path)
    content = (tmp_path / "out.png").read_bytes()
    is_late = content.index(b"eXIf") > content.index(b"IDAT")
    assert rules_by_name([tmp_path / "out.png"]) == (
        {"out.png": {"png/exif-after-idat"}} if is_late else {})


def moving_square(mode, translucent=False):
    frames = []
    for step in range(4):
        frame = picture("RGBA")
        if not translucent:
            frame.putalpha(frame.getchannel("A").point(lambda alpha: 255 * (alpha > 127)))
        frame.paste((0, 0, 0, 0), (0, 0, 6, 13))
        frame.paste((250, 60 * step, 9, 255), (3 * step, 2 * step, 3 * step + 5, 2 * step + 4))
        frames.append(frame.convert(mode))
    return frames


def differences(path, frame_count):
    """For each pixel of each frame, how far our samples are from those that apngdis writes."""
    folder = path.with_suffix("")
    folder.mkdir()
    (folder / "in.png").write_bytes(path.read_bytes())
    run("apngdis", "in.png", "frame", cwd=folder)
    # Number 0 is an IDAT image that is no frame.
    theirs = [Image.open(frame).convert("RGBA").tobytes()
              for frame in sorted(folder.glob("frame*.png")) if int(frame.stem[5:])]
    assert len(theirs) == frame_count
    ours = [pam_pixels(pixvet("decode", "--frame", str(index), path, "-o", "-", check=True).stdout)
            for index in range(frame_count)]
    samples = [abs(a - b) for a, b in zip(b"".join(ours), b"".join(theirs), strict=True)]
    return [max(samples[start:start + 4]) for start in range(0, len(samples), 4)]


def assemble(frames, options, folder):
    for index, frame in enumerate(frames):
        frame.save(folder / f"in{index}.png")
    run("apngasm", "out.png", "in0.png", *options.split(), cwd=folder)
    assert rules_by_name([folder / "out.png"]) == {}
    return folder / "out.png"


@pytest.mark.parametrize("mode, options", [
    ("RGBA", "-z0"), ("RGBA", "-z1 -i1 -kc"), ("RGBA", "-z2 -i1 -f"), ("RGB", "-z0 -kc -l2"),
    ("RGB", "-z0 -kp"), ("LA", "-z0 -kc"), ("L", "-z0 -kc 1 25")])
def test_apngasm(mode, options, tmp_path):
    path = assemble(moving_square(mode), options, tmp_path)
    assert max(differences(path, 3 if "-f" in options else 4)) == 0


@pytest.mark.parametrize("mode, options", [
    ("RGBA", "-z0"), ("RGBA", "-z1 -i1 -kc"), ("LA", "-z0 -kc")])
def test_apngasm_copies_translucent_pixels(mode, options, tmp_path):
    path = assemble(moving_square(mode, translucent=True), options, tmp_path)
    assert max(differences(path, 4)) == 0


def test_apngasm_blends_translucent_palette_entries(tmp_path):
    """It should have copied them, but the file is legal. apngdis rounds such a blend down."""
    frames = moving_square("RGBA", translucent=True)
    found = differences(assemble(frames, "-z2 -i1 -f", tmp_path), 3)
    alphas = b"".join(frame.getchannel("A").tobytes() for frame in frames[1:])
    assert max(found) <= 1
    assert max(one for one, alpha in zip(found, alphas, strict=True) if alpha in (0, 255)) == 0


@pytest.mark.parametrize("disposal, blend, default_image",
                         itertools.product(range(3), range(2), [False, True]))
def test_pillow_animations(disposal, blend, default_image, tmp_path):
    first, *others = moving_square("RGBA")
    first.save(tmp_path / "out.png", save_all=True, append_images=others, disposal=disposal,
               blend=blend, default_image=default_image)
    assert rules_by_name([tmp_path / "out.png"]) == {}
    assert max(differences(tmp_path / "out.png", 4 - default_image)) == 0


@pytest.mark.parametrize("dispose", [1, 2])
def test_blending_partial_alpha_is_within_one_of_apngdis(dispose, tmp_path):
    """Each frame is blended once, onto the first or onto cleared pixels; apngdis rounds down."""
    noise = random.Random(dispose).randbytes
    frames = [(64, 64, 0, 0, 0, 0, noise(64 * 64 * 4))]
    frames += [(48, 40, 5 * step, 7 * step, dispose, 1, noise(48 * 40 * 4)) for step in range(4)]
    (tmp_path / "out.png").write_bytes(rgba_apng(frames))
    assert max(differences(tmp_path / "out.png", len(frames))) <= 1
