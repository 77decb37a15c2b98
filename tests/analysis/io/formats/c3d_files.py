"""C3D files written byte by byte, in each processor's number format."""

import numpy as np

PROCESSORS = {"intel": 84, "dec": 85, "mips": 86}


def write_c3d(path, counts, parameters, *, processor="intel", stored="f4", first_frame=1, header_events=()):
    """`counts` has a row for each channel, at 500 Hz in frames of 100 Hz with one marker."""
    order = ">" if processor == "mips" else "<"

    def words(values):
        return np.asarray(values).astype(np.int64).astype(order + "u2").tobytes()

    def floats(values):
        if processor == "dec":
            return (np.asarray(values, "<f4").ravel() * 4).view("<u2").reshape(-1, 2)[:, ::-1].tobytes()
        return np.asarray(values, order + "f4").tobytes()

    def encoded(value):
        array = np.asarray(value)
        if array.dtype.kind == "U":
            texts = [text.encode("latin-1") for text in array.ravel()]
            width = max(map(len, texts))
            return 255, [width, *array.shape], b"".join(text.ljust(width) for text in texts)
        return (
            (4, array.shape[::-1], floats(array)) if array.dtype.kind == "f" else (2, array.shape[::-1], words(array))
        )

    def entry(name, group, body):
        return bytes([len(name), group % 256]) + name.encode() + words([len(body) + 3]) + body + b"\0"

    n, frames, scale = len(counts), len(counts[0]) // 5, -1.0 if stored == "f4" else 1.0
    point = {"USED": 1, "SCALE": scale, "RATE": 100.0, "DATA_START": 6, "FRAMES": min(frames, 65535), "LABELS": ["M"]}
    analog = {"USED": n, "RATE": 500.0, "GEN_SCALE": 1.0, "SCALE": [1.0] * n, "OFFSET": [0] * n}
    groups = {"POINT": point, **parameters, "ANALOG": analog | parameters["ANALOG"]}
    section = bytes([1, 80, 4, PROCESSORS[processor]])
    for number, (group, members) in enumerate(groups.items(), start=1):
        section += entry(group, -number, b"")
        for name, value in members.items():
            kind, shape, content = encoded(value)
            section += entry(name, number, bytes([kind, len(shape), *shape]) + content)
    header = bytes([2, 80]) + words([1, 5 * n, first_frame, min(first_frame + frames - 1, 65535), 0])
    header = (header + floats(scale) + words([6, 5]) + floats(100)).ljust(298, b"\0")
    header += words([12345, len(header_events), 0]) + floats([time_s for time_s, _ in header_events])
    header = header.ljust(396, b"\0") + b"".join(label.encode().ljust(4) for _, label in header_events)
    data = np.c_[np.zeros((frames, 4)), np.transpose(counts).reshape(frames, -1)]
    path.write_bytes(
        header.ljust(512, b"\0") + section.ljust(2048, b"\0") + (floats if stored == "f4" else words)(data)
    )
    return path
