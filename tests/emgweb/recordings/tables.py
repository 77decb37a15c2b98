import numpy as np


def table(*labels, seed=0, rate_hz=None, rows=3000):
    """Noise under these labels; with none, two columns and no header. With a rate, it has a time column."""
    columns = np.random.default_rng(seed).normal(0, 0.05, size=(rows, len(labels) or 2))
    if rate_hz:
        labels, columns = ("Time (s)", *labels), np.column_stack([np.arange(rows) / rate_hz, columns])
    lines = [",".join(f"{value:.6f}" for value in row) for row in columns]
    return "\n".join([",".join(labels), *lines] if labels else lines).encode()


def wfdb_files(name="walk", comment=""):
    header = (
        f"{name} 1 1000 3000\n{name}.dat 16 1000/mV 16 0 0 0 0 Left soleus\n" + (comment and f"# {comment}\n")
    ).encode()
    samples = np.random.default_rng(0).normal(0, 50, 3000).astype("<i2").tobytes()
    return {f"{name}.hea": header, f"{name}.dat": samples}
