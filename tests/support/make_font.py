"""Makes kinds of font that no package offers, out of installed TrueType fonts.

make_font.py collection OUT FONT...   joins the fonts
make_font.py symbol OUT FONT          moves FONT's glyphs 3 to 97 to $F020 to $F07E, as Wingdings has them
"""
import struct
import sys


def read_tables(path):
    data = open(path, "rb").read()
    (count,) = struct.unpack_from(">H", data, 4)
    entries = (struct.unpack_from(">4sIII", data, 12 + 16 * i) for i in range(count))
    return {tag: data[offset : offset + size] for tag, _, offset, size in entries}


def pack_font(tables, start=0):
    directory = struct.pack(">IHHHH", 0x10000, len(tables), 0, 0, 0)
    body = b""
    for tag, table in sorted(tables.items()):
        offset = start + 12 + 16 * len(tables) + len(body)
        directory += struct.pack(">4sIII", tag, 0, offset, len(table))
        body += table + bytes(-len(table) % 4)
    return directory + body


def collection(paths):
    header = struct.pack(">4sII", b"ttcf", 0x10000, len(paths))
    body = b""
    for path in paths:
        start = 12 + 4 * len(paths) + len(body)
        header += struct.pack(">I", start)
        body += pack_font(read_tables(path), start)
    return header + body


def symbol(paths):
    glyphs = range(3, 98)
    subtable = struct.pack(f">{5 + len(glyphs)}H", 6, 10 + 2 * len(glyphs), 0, 0xF020, len(glyphs), *glyphs)
    cmap = struct.pack(">HHHHI", 0, 1, 3, 0, 12) + subtable
    return pack_font(read_tables(paths[0]) | {b"cmap": cmap})


kind, output, *inputs = sys.argv[1:]
with open(output, "wb") as file:
    file.write({"collection": collection, "symbol": symbol}[kind](inputs))
