"""What the table of the WebM project's test vectors leads us to expect."""

# The table's remarks on a file, and the one warning that each stands for.
REMARKS = {
    "alpha hint disagrees": "vp8l/alpha-hint",
    "spare bytes end the alpha stream": "vp8l/trailing-data",
    "unknown chunks follow VP8": "webp/lossy-extra-chunk",
}


def warnings_of(row: dict) -> list:
    return [rule for remark, rule in REMARKS.items() if remark in row["what"]]
