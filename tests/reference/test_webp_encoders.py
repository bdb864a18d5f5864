"""What real WebP encoders write raises no error, and animations composite as libwebp's do."""
import random
import struct
from pathlib import Path

import pytest
from PIL import Image, ImageCms

from support import check, pam_pixels, pixvet, run

SIZE = (37, 26)
XMP = ("<?xpacket begin='\ufeff' id='W5M0MpCehiHzreSzNTczkc9d'?>"
       "<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
       "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
       "<rdf:Description rdf:about=''/></rdf:RDF></x:xmpmeta><?xpacket end='w'?>").encode()
# One directory with one entry: Orientation is 1.
EXIF = b"II*\0" + struct.pack("<IHHHIII", 8, 1, 0x112, 3, 1, 1, 0)
# For one blend of translucent pixels; docs/webp.md gives the reason.
COLOR_TOLERANCE, ALPHA_TOLERANCE = 3, 1


def picture(seed, alphas, colors=None, size=SIZE):
    """Ramps with noise on them, or a few colours; alpha is drawn from alphas."""
    dice = random.Random(seed)
    palette = [tuple(dice.randbytes(3)) for _ in range(colors or 0)]

    def color(x, y):
        return dice.choice(palette) if colors else (5 * x % 256, 7 * y % 256, dice.randrange(32))

    image = Image.new("RGBA", size)
    image.putdata([(*color(x, y), dice.choice(alphas))
                   for y in range(size[1]) for x in range(size[0])])
    return image


def moving_patch(alphas):
    """Frames that differ in one small region, so that encoders crop, blend and dispose."""
    frames = [picture(0, alphas, colors=5) for _ in range(4)]
    for index, frame in enumerate(frames):
        frame.paste(picture(index + 1, alphas, colors=3, size=(9, 7)), (5 * index, 3 * index))
    return frames


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    for name, data in {"p.icc": profile, "m.exif": EXIF, "m.xmp": XMP}.items():
        (folder / name).write_bytes(data)

    picture(1, [255]).convert("RGB").save(folder / "opaque.png")
    picture(2, range(256)).save(folder / "alpha.png")
    picture(3, [0, 255], colors=3).save(folder / "few.png")
    picture(4, [128], size=(1, 1)).save(folder / "dot.png")
    picture(5, [255]).convert("RGB").save(folder / "tagged.jpg", icc_profile=profile,
                                          exif=b"Exif\0\0" + EXIF)
    picture(6, range(256)).save(folder / "tagged.png", icc_profile=profile)
    for name, alphas in {"solid": [255], "holed": [0, 255, 255]}.items():
        frames = moving_patch(alphas)
        for index, frame in enumerate(frames):
            frame.save(folder / f"{name}{index}.png")
        # Each of GIF's ways to dispose of a frame; WebP has no match for the one numbered 3.
        frames[0].save(folder / f"{name}.gif", save_all=True, append_images=frames[1:],
                       disposal=[1, 3, 2, 0])
    return folder


def run_all(sources, folder, commands):
    """Runs each command among the sources. {} is its output, and {0}, {1} earlier ones'."""
    outputs = {}
    for index, command in enumerate(commands):
        target = folder / f"{index}.webp"
        words = [word.replace("{}", str(target)).format(*outputs) for word in command.split()]
        run(*words, cwd=sources)
        outputs[target] = command
    return outputs


def assert_accepted(outputs, allowed=()):
    """No file has a finding, but for the allowed warnings."""
    records = {record["path"]: record for record in check("--engine", "both", *outputs)}
    for path, origin in outputs.items():
        record = records[str(path)]
        assert record["verdict"] == "valid", (origin, record["findings"])
        assert {f["rule"] for f in record["findings"]} <= set(allowed), origin


def frame_pairs(path):
    """Each canvas as pixvet and as libwebp's animation decoder give it, pixel by pixel."""
    with Image.open(path) as animation:
        assert animation.n_frames > 1
        for index in range(animation.n_frames):
            animation.seek(index)
            theirs = animation.convert("RGBA").tobytes()
            ours = pam_pixels(pixvet("decode", "--frame", str(index), path, "-o", "-").stdout)
            assert len(ours) == len(theirs)
            yield [(ours[at:at + 4], theirs[at:at + 4]) for at in range(0, len(ours), 4)]


def assert_same_frames(outputs):
    for path, origin in outputs.items():
        for pairs in frame_pairs(path):
            # Decoders differ in the colour that they keep under an alpha of 0.
            assert all(a == b or a[3] == b[3] == 0 for a, b in pairs), origin


def test_cwebp(sources, tmp_path):
    lossless = [f"-z {level}" for level in (0, 3, 6, 9)] + [
        "-lossless -exact", "-near_lossless 40", "-lossless -noalpha", "-lossless -resize 9 50",
        "-lossless -hint graph -mt", "-lossless -m 0 -q 0", "-lossless -m 6 -q 100"]
    lossy = ["-q 0", "-q 100 -m 6", "-segments 1 -f 0", "-nostrong -sharpness 7", "-sharp_yuv",
             "-preset icon", "-low_memory", "-size 300", "-alpha_method 0", "-alpha_q 20",
             "-alpha_filter best", "-alpha_filter none", "-blend_alpha 0xc0e0d0", "-crop 1 1 5 5",
             "-af -sns 100 -pass 3", "-psnr 30 -pre 2", "-jpeg_like -partition_limit 100", "-exact"]
    commands = [f"cwebp {options} {name}.png -o {{}}"
                for options in lossless + lossy for name in ("opaque", "alpha", "few")]
    commands += [f"cwebp {mode} -metadata all {name} -o {{}}"
                 for mode in ("-lossless", "-q 50")
                 for name in ("tagged.jpg", "tagged.png", "dot.png")]
    assert_accepted(run_all(sources, tmp_path, commands))


def animation_commands(templates):
    frames = {name: " ".join(f"{name}{i}.png" for i in range(4)) for name in ("solid", "holed")}
    return [template.replace("FRAMES", frames[name]).replace("GIF", f"{name}.gif")
            for template in templates for name in frames]


def test_lossless_animations(sources, tmp_path):
    outputs = run_all(sources, tmp_path, animation_commands([
        "img2webp FRAMES -o {}", "img2webp -min_size -loop 3 -m 0 FRAMES -o {}",
        "img2webp -kmin 1 -kmax 2 -d 1 FRAMES -o {}", "gif2webp GIF -o {}",
        "gif2webp -min_size -metadata all -loop_compatibility GIF -o {}",
        "gif2webp -kmin 2 -kmax 3 -m 6 -q 100 -mt GIF -o {}", "gif2webp -kmax 1 -m 0 GIF -o {}"]))
    assert_accepted(outputs)
    assert_same_frames(outputs)


def test_lossy_animations(sources, tmp_path):
    outputs = run_all(sources, tmp_path, animation_commands([
        "img2webp -lossy -q 30 FRAMES -o {}", "img2webp -mixed FRAMES -o {}",
        "gif2webp -lossy -f 20 GIF -o {}", "gif2webp -mixed GIF -o {}"]))
    assert_accepted(outputs)
    assert_same_frames(outputs)


def test_webpmux(sources, tmp_path):
    assert_accepted(run_all(sources, tmp_path, [
        "cwebp -lossless opaque.png -o {}", "cwebp -lossless few.png -o {}",
        "cwebp alpha.png -o {}", "webpmux -set icc p.icc {0} -o {}",
        "webpmux -set exif m.exif {3} -o {}", "webpmux -set xmp m.xmp {4} -o {}",
        "webpmux -set xmp m.xmp {1} -o {}", "webpmux -set icc p.icc {2} -o {}",
        "webpmux -strip icc {5} -o {}", "webpmux -strip xmp {6} -o {}",
        "webpmux -frame {0} +10 -frame {1} +10+2+4+1+b -frame {2} +0+6+0+0-b -loop 7"
        " -bgcolor 9,8,7,6 -o {}",
        "webpmux -set exif m.exif {10} -o {}", "webpmux -duration 40,1,2 {11} -o {}",
        "webpmux -get frame 2 {11} -o {}", "webpmux -get frame 3 {11} -o {}",
        "webpmux -frame {0} +10 -o {}", "webpmux -set loop 65535 {10} -o {}",
        "webpmux -set bgcolor 0,1,2,3 {10} -o {}", "webpmux -strip exif {11} -o {}"]))


def test_every_blending_and_disposal(sources, tmp_path):
    stills = ["cwebp -lossless -exact opaque.png -o {}", "cwebp -lossless -exact few.png -o {}"]
    muxes = [f"webpmux -frame {{1}} +9+0+0+{first} -frame {{0}} +9+8+2+{second}"
             f" -frame {{1}} +9+4+6+{second} -frame {{1}} +9+2+0+{first} -o {{}}"
             for first in ("0+b", "1-b") for second in ("0+b", "0-b", "1+b", "1-b")]
    outputs = run_all(sources, tmp_path, stills + muxes)
    assert_same_frames({path: command for path, command in outputs.items() if command in muxes})


@pytest.mark.parametrize("under", ["opaque", "alpha"])
def test_translucent_blending(sources, tmp_path, under):
    *_, path = run_all(sources, tmp_path, [
        f"cwebp -lossless -exact {under}.png -o {{}}", "cwebp -lossless -exact tagged.png -o {}",
        "webpmux -frame {0} +9 -frame {1} +9+2+2+0+b -o {}"])
    for pairs in frame_pairs(path):
        for ours, theirs in pairs:
            assert abs(ours[3] - theirs[3]) <= ALPHA_TOLERANCE
            # Weighted by alpha: the fainter a pixel, the less exact libwebp's colour for it.
            worst = max(abs(a - b) for a, b in zip(ours[:3], theirs[:3]))
            assert worst * ours[3] / 255 <= COLOR_TOLERANCE


def test_imagemagick(sources, tmp_path):
    options = ["", "-quality 100", "-define webp:lossless=true -profile p.icc",
               "-define webp:alpha-compression=0", "-define webp:alpha-filtering=2",
               "-colorspace gray"]
    options += [f"-define webp:method=0 -define webp:partitions={log2}" for log2 in (1, 2, 3)]
    assert_accepted(run_all(sources, tmp_path, [
        f"convert {name} {option} {{}}"
        for option in options for name in ("opaque.png", "alpha.png", "tagged.jpg")]))


def test_imagemagick_animations(sources, tmp_path):
    """ImageMagick 6 appends a second WebP file after the animation's end."""
    outputs = run_all(sources, tmp_path, animation_commands([
        "convert -delay 5 FRAMES -define webp:lossless=true {}", "convert GIF {}"]))
    assert_accepted(outputs, allowed=["riff/trailing-data"])
    for record in check(*outputs):
        for finding in record["findings"]:
            if finding["rule"] == "riff/trailing-data":
                assert Path(record["path"]).read_bytes()[finding["offset"]:].startswith(b"RIFF")


def test_pillow(sources, tmp_path):
    metadata = {"icc_profile": (sources / "p.icc").read_bytes(), "exif": EXIF, "xmp": XMP}
    first, *rest = moving_patch([0, 255, 255])
    frames = {"save_all": True, "append_images": rest}
    outputs = {}
    for lossless in True, False:
        for options in ({}, {"method": 6, "quality": 100}, {"method": 0, "exact": True}, metadata,
                        frames, {**frames, **metadata, "minimize_size": True},
                        {**frames, "allow_mixed": True, "loop": 2, "background": (1, 2, 3, 4)}):
            for mode in "RGBA", "RGB", "L":
                path = tmp_path / f"{len(outputs)}.webp"
                first.convert(mode).save(path, lossless=lossless, **options)
                outputs[path] = f"{mode} lossless={lossless} {sorted(options)}"
    assert_accepted(outputs)
