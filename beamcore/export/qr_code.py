"""A link as a QR code."""

import segno


def qr_code(link: str) -> str | None:
    """As the data address of an image; None if the link is too long for any code."""
    try:
        code = segno.make(link, error="L", micro=False)
    except segno.DataOverflowError:
        return None
    return str(code.png_data_uri(scale=4, border=4))
