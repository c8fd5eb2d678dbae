"""What copying, scanning and photographing do to a picture of darkness, 0 to 1."""
from random import randint, uniform

import cv2
import numpy as np

from .chance import sometimes, spread
from .shapes import Picture

GRAIN = np.random.default_rng(0).standard_normal((700, 1400)).astype(np.float32)


def grain(like: Picture, size: float = 1) -> Picture:
    """Noise of unit strength, in blotches of about this size."""
    height, width = (min(int(side / size) + 2, most) for side, most in zip(like.shape, GRAIN.shape))
    y, x = randint(0, GRAIN.shape[0] - height), randint(0, GRAIN.shape[1] - width)
    noise: Picture = cv2.resize(
        GRAIN[y:y + height, x:x + width],
        like.shape[::-1],
        interpolation=cv2.INTER_NEAREST if size == 1 else cv2.INTER_LINEAR,
    )
    return noise


def worn(picture: Picture, height: float) -> Picture:
    """`height` is that of the lettering, in pixels. Small lettering is spared what would leave nothing to read."""
    if sometimes(0.3):
        return picture
    room = min(1.0, height / 16)
    if sometimes(0.6):
        picture = cv2.GaussianBlur(picture, (0, 0), uniform(0.3, 0.35 + height * 0.05))
    if sometimes(0.2):  # Pencil, or a fading print.
        picture = picture * np.clip(0.8 + uniform(0.1, 0.3) * room * grain(picture, spread(1, height)), 0.1, 1)
    if height > 9 and sometimes(0.3):
        level = float(np.quantile(picture[::2, ::2], 0.99)) * uniform(0.25, 0.55) + 0.03
        picture = (picture + level * uniform(0, 0.3) * grain(picture, uniform(1, 2)) > level).astype(np.float32)
        if sometimes(0.4):
            picture = np.maximum(picture, grain(picture, uniform(1, 2.5)) > uniform(2.3, 3.2))
        if sometimes(0.6):
            picture = cv2.GaussianBlur(picture, (0, 0), uniform(0.4, 0.9))
        return picture
    picture = picture * uniform(0.5, 1)
    if sometimes(0.5):
        picture = picture + uniform(0, 0.05) + uniform(0, 0.025) * grain(picture, 4 * height)
        picture = picture + spread(0.005, 0.05) * room * grain(picture, spread(1, 2))
    picture = np.clip(picture, 0, 1)
    if sometimes(0.4):
        quality = randint(25 if height > 10 else 60, 90)
        packed = cv2.imencode(".jpg", (255 - picture * 255).astype(np.uint8), (cv2.IMWRITE_JPEG_QUALITY, quality))[1]
        picture = 1 - cv2.imdecode(packed, cv2.IMREAD_GRAYSCALE).astype(np.float32) / 255
    return picture
