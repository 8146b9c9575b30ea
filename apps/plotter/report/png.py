"""Writes PNG. Pillow tries five filters on each row, which takes five times as long and makes a plot no smaller."""
import struct
import zlib

from .style import Array

SIGNATURE = b"\x89PNG\r\n\x1a\n"
BITS_PER_CHANNEL = 8
RGBA = 6
NO_FILTER = b"\0"
# The highest of zlib's fast levels.
COMPRESSION = 3


def chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))


def png_bytes(pixels: Array) -> bytes:
    """From bytes by row, column and channel."""
    height, width, _ = pixels.shape
    header = struct.pack(">IIBBxxx", width, height, BITS_PER_CHANNEL, RGBA)
    packer = zlib.compressobj(COMPRESSION)
    rows = b"".join(packer.compress(NO_FILTER + row.tobytes()) for row in pixels) + packer.flush()
    return SIGNATURE + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")
