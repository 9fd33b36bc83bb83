"""Draws the pictures in this folder, and computes their pHash-v1 without any of our Java code.

Run it here with Pillow and NumPy. The tests compare both hosts with the hashes in phash.json.
"""

import json

import numpy as np
from PIL import Image

y, x = np.mgrid[0:54, 0:72]
waves = [np.sin(x / a + b) * np.cos(y / c + x / 31) for a, b, c in [(7, 0, 9), (11, 2, 5), (5, 4, 13)]]
noise = np.kron(np.random.default_rng(1).uniform(-60, 60, (6, 8)), np.ones((9, 9)))
rgb = Image.fromarray(np.dstack([128 + 60 * wave + noise for wave in waves]).astype("uint8"))
clear = rgb.copy()
clear.putalpha(Image.fromarray(np.where(x < 40, 0, 60 + 3 * y).astype("uint8")))
turned = Image.Exif()
turned[0x0112] = 6

pictures = {
    "rgb.png": (rgb, {}),
    "grey.png": (rgb.convert("L"), {}),
    "grey-alpha.png": (clear.convert("LA"), {}),
    "bilevel.png": (rgb.convert("L").point(lambda v: 255 * (v > 128)).convert("1"), {}),
    "palette.png": (rgb.quantize(16), {"transparency": 3, "bits": 4}),
    "alpha.png": (clear, {}),
    "tiny.png": (rgb.resize((12, 9)), {}),
    "rgb.jpg": (rgb, {}),
    "grey.jpg": (rgb.convert("L"), {}),
    "progressive.jpg": (rgb, {"progressive": True}),
    "turned.jpg": (rgb, {"exif": turned}),
    "cmyk.jpg": (rgb.convert("CMYK"), {}),
    "lossy.webp": (rgb, {}),
    "lossless.webp": (rgb, {"lossless": True}),
    "lossy-alpha.webp": (clear, {"exact": True}),
    "lossless-alpha.webp": (clear, {"lossless": True, "exact": True}),
}


def phash(name):
    grey = np.asarray(Image.open(name).convert("L").resize((32, 32), Image.LANCZOS), dtype=float)
    cosines = np.cos(np.pi * np.outer(np.arange(8), 2 * np.arange(32) + 1) / 64)
    terms = (cosines @ grey @ cosines.T).flatten()
    return np.packbits(terms > terms[1:].mean()).tobytes().hex()


for name, (picture, options) in pictures.items():
    picture.save(name, **options)
with open("phash.json", "w") as out:
    print(json.dumps({name: phash(name) for name in pictures}, indent=2), file=out)
